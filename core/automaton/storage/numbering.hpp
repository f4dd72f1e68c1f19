// Drops and reorders states.
#pragma once

#include <functional>
#include <vector>

#include "core/automaton/storage/representation.hpp"

namespace viable {

// `order` lists the old numbers of the states to keep. A transition into any other state loses its target.
Links renumbered(const Cores& cores, const Links& links, const std::vector<StateId>& order);
Automaton renumbered(const Automaton& automaton, const std::vector<StateId>& order);

// Ascending. `allowed` gives the tokens that a state may shift.
std::vector<StateId> reachable_states(const Cores& cores, const Links& links,
                                      const std::function<TokenSet(StateId)>& allowed);

// Breadth first, and a state's successors in the order of its items.
std::vector<StateId> textbook_order(const Automaton& automaton);

}  // namespace viable
