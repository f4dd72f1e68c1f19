// Walks over transitions that cost no more than their stored size, however many states share them.
#pragma once

#include "core/automaton/representation.hpp"

namespace viable {

// For searches that visit a state once: a shared transition is offered only the first time that it can be taken.
class FreshTransitions {
public:
    FreshTransitions(const Cores& cores, const Links& links);

    // Every goto, and shifts on `allowed` tokens, in no particular order. Valid until the next call.
    const std::vector<Transition>& from(StateId state, TokenSet allowed);

private:
    const Openings& openings_;
    const Links& links_;
    IdVector<SymbolId, std::vector<OpeningId>> unused_;
    std::vector<Transition> found_;
};

// The transitions backwards, before precedence.
class Sources {
public:
    explicit Sources(const Automaton& automaton);
    // In no particular order.
    std::vector<StateId> of(StateId state) const;

private:
    const Automaton& automaton_;
    Jagged<StateId> listing_;  // by target
    Jagged<StateId> opening_;  // by nonterminal: the states with a goto on it
};

}  // namespace viable
