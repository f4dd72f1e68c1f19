// A nonterminal that is both left and right recursive makes a grammar ambiguous.
#pragma once

#include <functional>

#include "core/grammar/findings.hpp"

namespace viable {

// Reports one for each such recursion. `matters(left, right)` is asked of a left-recursive rule's item, with the dot
// after the recursion, and of a right-recursive rule; it lets the caller pass over what precedence has settled.
void find_two_sided_recursion(const Grammar& grammar, Findings& findings,
                              const std::function<bool(ItemId left, RuleId right)>& matters);

}  // namespace viable
