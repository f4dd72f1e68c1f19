#pragma once

#include "core/automaton/automaton.hpp"
#include "core/automaton/budget.hpp"

namespace viable {

// By the budget's method, which is not LL(1), and numbered by the grammar's convention. The start must be productive.
Automaton build_automaton(const GrammarPtr& grammar, const StateBudget& budget);

}  // namespace viable
