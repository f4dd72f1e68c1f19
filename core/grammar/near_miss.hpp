#pragma once

#include "core/grammar/findings.hpp"

namespace viable {

// Where whatever has no rule is a terminal, a misspelt nonterminal silently becomes one.
void find_near_misses(const Grammar& grammar, Findings& findings);

}  // namespace viable
