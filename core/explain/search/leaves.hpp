// Ways to grow a leaf of a derivation.
#pragma once

#include "core/explain/derivation_tree.hpp"
#include "core/grammar/sets.hpp"
#include "core/grammar/shortest.hpp"

namespace viable {

class LeafGrower {
public:
    using NodeId = DerivationTree::NodeId;

    LeafGrower(const Grammar& grammar, const FirstSets& first, const Shortest& shortest)
        : grammar_(grammar), first_(first), shortest_(shortest) {}

    // Every nonterminal leaf under `top` gets its shortest sentence, which for a nullable one is empty.
    // Throws LimitExceeded if that is huge.
    void to_tokens(DerivationTree& tree, NodeId top) const;
    // Makes `token` the first leaf under a run of leaves, as cheaply as possible. It must be in their FIRST.
    void begin_with(DerivationTree& tree, std::span<const NodeId> leaves, SymbolId token) const;
    // Of the tokens that can begin the symbols, the allowed one with the shortest sentence; none if there is none.
    SymbolId cheapest_first_token(std::span<const SymbolId> symbols, TokenSet allowed) const;

private:
    struct Descent;
    Descent descend(std::span<const SymbolId> symbols, TokenSet allowed) const;

    const Grammar& grammar_;
    const FirstSets& first_;
    const Shortest& shortest_;
};

}  // namespace viable
