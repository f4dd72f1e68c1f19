// How lookaheads cross one LR(0) state, whatever they are: the part that the LR(1) constructions share.
#pragma once

#include <vector>

#include "core/automaton/storage/representation.hpp"
#include "core/support/pair_unions.hpp"

namespace viable {

class Flows {
public:
    // `lr0` has one state for each core. The sets go in `pool`.
    Flows(const Automaton& lr0, SetPool& pool);

    std::span<const PrefixId> kernel(StateId state) const { return kernel_prefixes(cores_, links_, state); }
    // The slot of `state` from which a prefix in the kernel of one of its successors takes its lookahead.
    std::size_t source_slot(StateId state, PrefixId grown) const {
        return slot_of(cores_, links_, state, cores_.tree.parent(grown));
    }
    // What follows a nonterminal in its own left-recursive rules, and so follows it in every state.
    SetId own_follow(SymbolId nonterminal);

    // The tokens that a goto gets in every copy of the state.
    SetId always(StateId state, std::size_t goto_position) { return flow(state, goto_position).always; }
    // The positions in the kernel whose lookaheads it gets too, as if they were symbols.
    TokenSet feeders(StateId state, std::size_t goto_position) { return pool_[flow(state, goto_position).feeders]; }
    // A slot's lookahead, given those of the kernel.
    SetId lookahead(StateId state, std::size_t slot, std::span<const SetId> kernel_lookaheads);

private:
    struct Flow {
        SetId always;  // none until it is worked out
        SetId feeders;
    };
    Flow flow(StateId state, std::size_t goto_position) {
        const Flow& known = flows_[links_.gotos.offset(state.value) + goto_position];
        if (!known.always.valid()) work_out(state);
        return known;
    }
    void work_out(StateId state);

    const Cores& cores_;
    const Links& links_;
    SetPool& pool_;
    PairUnions unions_;
    NextTokens next_tokens_;
    std::vector<Flow> flows_;  // parallel to the elements of Links::gotos
    IdVector<SymbolId, SetId> own_follow_;
    IdVector<SymbolId, std::uint32_t> goto_position_;
};

}  // namespace viable
