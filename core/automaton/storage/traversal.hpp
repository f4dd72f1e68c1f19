// Walks over transitions that cost no more than their stored size, however many states share them.
#pragma once

#include "core/automaton/storage/representation.hpp"

namespace viable {

// For searches that visit a state once: a shared transition is offered only the first time that it can be taken.
class FreshTransitions {
public:
    FreshTransitions(const Cores& cores, const Links& links);

    // Every goto, and shifts on `allowed` tokens, in no particular order. Valid until the next call.
    const std::vector<Transition>& from(StateId state, TokenSet allowed);

private:
    const Cores& cores_;
    const Links& links_;
    UntakenShifts untaken_;
    IdVector<RowId, char> row_taken_;
    IdVector<PrefixId, RowId> exhausted_beside_;  // in states with this row, the prefix has nothing left to offer
    std::vector<Transition> found_;
};

// The transitions backwards, before precedence.
class Sources {
public:
    explicit Sources(const Automaton& automaton);
    // In no particular order.
    std::vector<StateId> of(StateId state) const;

private:
    const Cores& cores_;
    const Links& links_;
    Jagged<RowId> rows_into_;   // by target
    Jagged<StateId> listing_;   // by row
    Jagged<StateId> going_to_;  // by target
    Jagged<StateId> holding_;   // by prefix: the states that have it in a slot
};

}  // namespace viable
