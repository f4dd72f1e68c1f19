// Conflicts as diagnostics, for tools that know only places in a file.
#pragma once

#include "core/table/analysis.hpp"

namespace viable {

struct ConflictWarning : Diagnostic {
    std::vector<std::size_t> conflicts;  // that it stands for, ascending
};

// One at each rule that loses a conflict, in order of place. None if %expect covers them all.
std::vector<ConflictWarning> conflict_warnings(const Analysis& analysis);

}  // namespace viable
