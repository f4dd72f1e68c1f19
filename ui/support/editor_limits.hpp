// What text the editor takes, whether it is opened or pasted.
#pragma once

#include <string_view>

namespace viable::ui {

// Throws LimitExceeded if the text has a line that would freeze the editor, or is more than a file may hold.
void check_fits_editor(std::string_view text);

}  // namespace viable::ui
