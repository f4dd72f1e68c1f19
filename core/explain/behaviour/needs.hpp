// Walks an old parser and a new one in step, to find the actions that the new one needs to build the old one's trees.
//
// The new automaton has every move of every tree. It only fails to make one in a cell where that action loses, to
// precedence or in a conflict. So if the losers are never needed, and no lost fragment is live, the behaviour is proved
// the same.
#pragma once

#include <functional>
#include <vector>

#include "core/explain/behaviour/live_parses.hpp"

namespace viable {

// An action of the new table that some input of today may need, in a cell that has or had another.
struct Need {
    StateId state;
    SymbolId token;
    Action action;  // a shift has no target
    // One place where: the old parser's stack, and the state on top. The stack is empty if the new parser takes it.
    std::vector<SymbolId> old_stack;
    StateId old_state;
};

enum class Needs {
    unmet,
    of_conflicts_too,  // also those that the new parser takes in a conflict
};

// Each once. `live` is for the old table, and is only called if the tables alone leave a doubt. Throws
// Budget::Exceeded.
std::vector<Need> find_needs(const LrTable& before, const LrTable& after, const Lineage& lineage,
                             const std::function<const LiveParses&()>& live, Needs wanted, Budget& budget);

}  // namespace viable
