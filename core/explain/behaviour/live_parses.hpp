// Which pieces of tree a parser really builds, as it settles its conflicts, in the inputs that it accepts.
//
// With "s: a X | b X | b Y", "a: Z" and "b: Z" the parser reduces Z to a before X, and to b before Y. So a phrase of b
// can only end before Y, and "s: b X" is dead, although the table has a state that reduces it.
//
// For each goto, from a state on a nonterminal, three sets of tokens grow to a fixed point: those that a phrase can
// begin with there, those before which it can end, and those after it with which the parse can go on. They hold all
// that happens and perhaps more, so what is found dead is dead.
#pragma once

#include <vector>

#include "core/explain/behaviour/lineage.hpp"
#include "core/support/token_set.hpp"
#include "core/table/lr_table.hpp"

namespace viable {

class LiveParses {
public:
    // Keeps a reference to the table.
    explicit LiveParses(const LrTable& table, Control control = {});

    // Before each move of a fragment that begins in the state, the tokens that may be next. Empty if it is dead there.
    std::vector<TokenBuffer> lookaheads(StateId state, const Fragment& fragment) const;
    // The states in which it may begin, ascending.
    std::vector<StateId> live_states(const Fragment& fragment) const;
    bool is_live(const Fragment& fragment) const;

private:
    using GotoId = Index<struct LiveGotoTag>;
    struct Goto {
        StateId state;
        SymbolId symbol;
        SetId begins = SetPool::empty_set;
        SetId ends = SetPool::empty_set;
        SetId follows = SetPool::empty_set;
    };
    // A fragment as it was followed through the table.
    struct Walk {
        std::vector<StateId> stack;
        std::vector<TokenBuffer> next;  // before each move, and after the last; there may be spare ones
        std::vector<GotoId> gotos;      // of each move that was reached; none unless it reads a nonterminal
    };

    GotoId goto_of(StateId state, SymbolId symbol) const;
    void keep_where_reduced(StateId state, RuleId rule, TokenBuffer& tokens) const;
    bool forward(StateId state, const Fragment& fragment, Walk& walk) const;
    bool backward(const Fragment& fragment, SetId follows, Walk& walk) const;
    bool is_live_at(GotoId id, const Fragment& fragment, Walk& walk) const;
    bool grow(SetId& set, TokenSet more);
    void find_phrases(Budget& budget);
    void find_follows(Budget& budget);

    static constexpr GotoId whole_input{0};

    const LrTable& table_;
    SetPool sets_;
    SetId all_;
    IdVector<GotoId, Goto> gotos_;
    IdVector<StateId, std::uint32_t> first_goto_;
    IdVector<SymbolId, std::vector<GotoId>> gotos_on_;
    IdVector<RuleId, Fragment> rules_;
    // Set if the table is too large, or a token may act as another. Then only what the table lacks is dead.
    bool is_coarse_ = false;
};

// Whether a token without an action acts as another does, as in Lemon.
bool has_stand_ins(const Grammar& grammar);

}  // namespace viable
