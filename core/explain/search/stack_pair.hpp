// Two parsers that parted at a conflict and go on over the same input.
//
// Nothing is assumed of the stack that they shared. As reductions reach into it, each level becomes the set of
// states that it could be, and is narrowed only when a goto tells its members apart. The next token is a set too.
#pragma once

#include <array>
#include <functional>
#include <vector>

#include "core/explain/search/state_sets.hpp"

namespace viable {

struct StackPair {
    struct Side {
        std::uint32_t base = 0;      // the level that it stands on
        std::vector<StateId> above;  // empty only on a level that is one state
        bool ready = false;          // it has chosen to shift next
    };
    std::vector<StateSetId> levels;  // deepest first
    std::array<Side, 2> sides;
    SetId next;
    // If false, each side has a level of its own and what lies below them is unrelated: an over-approximation.
    bool linked = true;

    std::size_t height(std::size_t side) const { return (linked ? sides[side].base : 0) + sides[side].above.size(); }
    void encode(std::vector<std::uint32_t>& key) const;
    void decode(std::span<const std::uint32_t> key);
};

struct PairMove {
    enum class Kind : std::uint8_t { reduce, reduce_both, get_ready, shift };
    Kind kind = Kind::get_ready;
    std::uint8_t side = 0;
    RuleId rule;
    SymbolId symbol;
};

class PairMoves {
public:
    // The pair is valid only during the call.
    using Emit = std::function<void(const StackPair&, const PairMove&)>;

    PairMoves(const ParserGraph& graph, StateSets& sets);

    StateSets& sets() const { return sets_; }
    TokenSet tokens(SetId set) const { return pool_[set]; }

    StateId top(const StackPair& pair, std::size_t side) const;
    // Whether the two stacks are one again.
    bool merged(const StackPair& pair) const;
    // Whether a side can do nothing on any of the next tokens.
    bool stuck(const StackPair& pair, std::size_t side) const;
    // The side whose turn it is: of those that are not ready, the taller.
    static std::size_t turn(const StackPair& pair);

    // The pairs in which each side has taken its action.
    std::vector<StackPair> start(StateId state, SymbolId token, const std::array<Action, 2>& actions);
    // Every choice of a side that is not ready.
    void choose(const StackPair& pair, std::size_t side, const Emit& emit);
    // Does not look at the next token.
    void reduce(const StackPair& pair, std::size_t side, RuleId rule, SetId next, const Emit& emit);
    void shift(const StackPair& pair, SymbolId symbol, StateId first, StateId second, const Emit& emit);
    // Calls `visit(symbol, first, second)` for each symbol that both ready sides can shift next.
    void for_each_shift(const StackPair& pair, const std::function<void(SymbolId, StateId, StateId)>& visit) const;
    // Forgets what makes the pair taller than `most`.
    void truncate(StackPair& pair, std::size_t most) const;
    SetId narrowed(SetId next, TokenSet allowed);
    SetId without(SetId next, TokenSet excluded);

private:
    void reach_down(StackPair& pair, std::size_t side, std::size_t count) const;
    void narrow_level(StackPair& pair, std::size_t level, StateSetId members) const;
    SymbolId symbol_at(const StackPair& pair, std::size_t side, std::size_t height) const;

    const ParserGraph& graph_;
    StateSets& sets_;
    SetPool pool_;
    TokenBuffer scratch_;
    SetId any_token_;
    // Reused, so that a move allocates nothing.
    StackPair popped_;
    StackPair result_;
};

}  // namespace viable
