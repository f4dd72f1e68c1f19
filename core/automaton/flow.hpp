// How lookaheads cross one LR(0) state, whatever they are: the part that the LR(1) constructions share.
#pragma once

#include <memory>
#include <vector>

#include "core/automaton/representation.hpp"

namespace viable {

// A state's slots are its kernel items, then its gotos, each of which stands for the closure items of a nonterminal.
class Flows {
public:
    // `lr0` has one state for each core. The sets go in `pool`.
    Flows(const Automaton& lr0, SetPool& pool);

    // The tokens that a goto gets within the state, whatever the kernel's lookaheads.
    SetId always(StateId state, std::size_t goto_position) { return of(state).always[goto_position]; }
    // The positions of the kernel items whose lookaheads it gets too.
    std::span<const std::uint32_t> feeders(StateId state, std::size_t goto_position) {
        return of(state).feeders[goto_position];
    }
    // The slot of `state` from which a kernel item of one of its successors takes its lookahead.
    std::size_t source_slot(StateId state, ItemId moved) const;
    // A slot's lookahead, given those of the kernel.
    SetId lookahead(StateId state, std::size_t slot, std::span<const SetId> kernel_lookaheads);

private:
    struct Flow {
        std::vector<SetId> always;
        Jagged<std::uint32_t> feeders;
    };
    const Flow& of(StateId state);

    const Automaton& lr0_;
    SetPool& pool_;
    SetUnion sum_;
    IdVector<StateId, std::unique_ptr<Flow>> flows_;
    IdVector<SymbolId, std::uint32_t> goto_position_;
};

}  // namespace viable
