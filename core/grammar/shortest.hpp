// The shortest sentence of each symbol, and the shortest context around it.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/grammar/grammar.hpp"
#include "core/grammar/yields.hpp"

namespace viable {

// Avoids the recovery terminal wherever the grammar has another way.
class Shortest {
public:
    explicit Shortest(const Grammar& grammar);

    // Tokens in the shortest sentence, with a penalty for the recovery terminal. Saturates at `endless_length`, which
    // is also the cost of an unproductive symbol.
    std::uint32_t cost(SymbolId symbol) const { return yields_.length[symbol]; }
    std::uint32_t cost_of_rest(ItemId item) const { return rest_[item]; }
    // The rule that the shortest sentence starts with. Following these always ends.
    RuleId rule(SymbolId nonterminal) const { return yields_.rule[nonterminal]; }
    // The item, with the dot before `symbol`, by which the shortest sentence that uses `symbol` reaches it.
    // None for $accept and for useless symbols.
    ItemId parent(SymbolId symbol) const { return parent_[symbol]; }

    // Replaces each nonterminal by its shortest sentence. Throws LimitExceeded past a million tokens.
    std::vector<SymbolId> sentence(std::span<const SymbolId> symbols) const;

private:
    void find_contexts();

    const Grammar& grammar_;
    Yields yields_;
    IdVector<ItemId, std::uint32_t> rest_;
    IdVector<SymbolId, ItemId> parent_;
};

}  // namespace viable
