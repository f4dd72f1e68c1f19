// How an Automaton is stored.
//
// In an SQL grammar hundreds of states can shift the same 400 keywords to the same 400 states. Those transitions are
// stored once, with the nonterminal whose rules they begin. A state lists only its gotos and the shifts that are its
// own: on a token of its kernel, or on one that begins the rules of two nonterminals.
#pragma once

#include <algorithm>

#include "core/automaton/automaton.hpp"
#include "core/support/jagged.hpp"

namespace viable {

using OpeningId = Index<struct OpeningTag>;

// An opening is the useful rules of one nonterminal that begin with one symbol.
class Openings {
public:
    explicit Openings(const Grammar& grammar);

    std::size_t size() const { return symbols_.size(); }
    // Both ascending by symbol.
    IdRange<OpeningId> on_tokens(SymbolId owner) const { return {rows_[owner].first, rows_[owner].middle}; }
    IdRange<OpeningId> on_nonterminals(SymbolId owner) const { return {rows_[owner].middle, rows_[owner].last}; }
    TokenSet tokens(SymbolId owner) const { return rows_[owner].tokens; }
    bool has_empty_rule(SymbolId owner) const { return rows_[owner].has_empty_rule; }
    // `token` must be one of tokens(owner).
    OpeningId find(SymbolId owner, SymbolId token) const {
        const auto first = symbols_.begin() + rows_[owner].first;
        return OpeningId(std::lower_bound(first, symbols_.begin() + rows_[owner].middle, token) - symbols_.begin());
    }

    SymbolId symbol(OpeningId opening) const { return symbols_[opening]; }
    // Ascending, with the dot after that symbol.
    std::span<const ItemId> items(OpeningId opening) const { return items_[opening.value]; }

private:
    struct Row {
        std::uint32_t first = 0;
        std::uint32_t middle = 0;
        std::uint32_t last = 0;
        bool has_empty_rule = false;
        TokenSet tokens;
    };
    IdVector<SymbolId, Row> rows_;
    IdVector<OpeningId, SymbolId> symbols_;
    Jagged<ItemId> items_;
    SetPool pool_;
};

// What depends only on the items of a state.
struct Cores {
    explicit Cores(GrammarPtr source) : grammar(std::move(source)), first(*grammar), openings(*grammar) {}

    GrammarPtr grammar;
    FirstSets first;
    Openings openings;
    Jagged<ItemId> kernels;
    Jagged<RuleId> reduced;
    IdVector<CoreId, SetId> shifts;
    SetPool pool;
};

struct Links {
    IdVector<StateId, CoreId> core;
    Jagged<Transition> listed_shifts;
    Jagged<Transition> gotos;
    IdVector<OpeningId, StateId> usual;  // where an opening's token leads from a state that does not list it
    // Where a state's kernel starts among the items of all kernels; one more entry ends the last.
    IdVector<StateId, std::uint32_t> kernel_start;
    IdVector<CoreId, std::uint32_t> copies;

    // Fills the last two from `core`.
    void index(const Cores& cores);
};

struct Lookaheads {
    std::shared_ptr<const SetPool> pool;
    std::vector<SetId> kernel;         // by Links::kernel_start
    std::vector<SetId> closure;        // parallel to the elements of Links::gotos
    IdVector<SymbolId, SetId> by_lhs;  // for LR(0) and SLR(1), in place of those two
};

// The position of the transition on `symbol`, or the size of the list.
inline std::size_t position_of(std::span<const Transition> transitions, SymbolId symbol) {
    const auto found = std::lower_bound(transitions.begin(), transitions.end(), symbol,
                                        [](const Transition& entry, SymbolId key) { return entry.symbol < key; });
    return found != transitions.end() && found->symbol == symbol ? found - transitions.begin() : transitions.size();
}

// The position of an item that the kernel holds.
inline std::size_t position_of(std::span<const ItemId> kernel, ItemId item) {
    return std::lower_bound(kernel.begin(), kernel.end(), item) - kernel.begin();
}

}  // namespace viable
