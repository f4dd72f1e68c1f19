// Looks at the rules that were read for signs that the text meant others.
#pragma once

#include <string_view>

#include "core/grammar/draft.hpp"
#include "core/notation/common/problems.hpp"

namespace viable::notation {

// A terminal that is quoted or declared is above suspicion.
void report_misreadings(std::string_view text, const Draft& draft, Problems& problems);

}  // namespace viable::notation
