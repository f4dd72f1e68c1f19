// Conflicts as diagnostics, for tools that know only places in a file.
#pragma once

#include "core/table/analysis.hpp"

namespace viable {

// One at each rule that loses a conflict, in order of place. None if %expect covers them all.
Diagnostics conflict_warnings(const Analysis& analysis);

}  // namespace viable
