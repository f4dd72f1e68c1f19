// The one result type of every LR method: states, transitions and the lookaheads of items, before precedence.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "core/grammar/grammar.hpp"
#include "core/grammar/sets.hpp"
#include "core/support/token_set.hpp"

namespace viable {

// A state of the LR(0) automaton. Split states share their core. Its number is stable for one grammar.
using CoreId = Index<struct CoreTag>;

struct Transition {
    SymbolId symbol;
    StateId target;

    bool operator==(const Transition&) const = default;
};

struct Reduction {
    RuleId rule;
    TokenSet lookahead;
};

struct StateItem {
    ItemId item;
    bool kernel = false;
    TokenSet lookahead;  // under LR(0) empty; under SLR(1) empty unless the dot is at the end
};

struct Cores;
struct Links;
struct Lookaheads;

class Automaton {
public:
    static constexpr StateId start_state{0};

    Automaton(Method method, std::shared_ptr<const Cores> cores, std::shared_ptr<const Links> links,
              std::shared_ptr<const Lookaheads> lookaheads);

    Method method() const { return method_; }
    const Grammar& grammar() const;
    const FirstSets& first_sets() const;
    std::size_t state_count() const;
    IdRange<StateId> states() const { return {0, state_count()}; }

    CoreId core(StateId state) const;
    // Ascending.
    std::span<const ItemId> kernel(StateId state) const;
    // The symbol on every transition into the state; none for the start state.
    SymbolId accessing_symbol(StateId state) const;
    // The kernel, then the closure in order of discovery. Built on demand.
    std::vector<StateItem> items(StateId state) const;
    TokenSet kernel_lookahead(StateId state, std::size_t position) const;
    // Shared by the closure items of `nonterminal`, on which the state must have a transition.
    TokenSet closure_lookahead(StateId state, SymbolId nonterminal) const;

    // None if there is no such transition.
    StateId successor(StateId state, SymbolId symbol) const;
    // Ascending by symbol. Built on demand.
    std::vector<Transition> transitions(StateId state) const;
    // The transitions on nonterminals, ascending.
    std::span<const Transition> gotos(StateId state) const;
    TokenSet shift_tokens(StateId state) const;
    // The rules that can be reduced, ascending. Under the Bison convention rule 0 is never among them.
    std::span<const RuleId> reduced_rules(StateId state) const;
    TokenSet reduction_lookahead(StateId state, RuleId rule) const;
    // Holds the last item of rule 0.
    bool is_accepting(StateId state) const;

    // The states with the same core, this one included, ascending. Takes linear time.
    std::vector<StateId> twins(StateId state) const;
    // Whether another state has the same core.
    bool is_split(StateId state) const;

    // The representation, for the algorithms of this folder.
    const std::shared_ptr<const Cores>& cores() const { return cores_; }
    const std::shared_ptr<const Links>& links() const { return links_; }
    const std::shared_ptr<const Lookaheads>& lookaheads() const { return lookaheads_; }

private:
    Method method_;
    std::shared_ptr<const Cores> cores_;
    std::shared_ptr<const Links> links_;
    std::shared_ptr<const Lookaheads> lookaheads_;
};

}  // namespace viable
