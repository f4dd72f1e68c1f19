// The useful rules of each nonterminal, as a tree of their prefixes.
//
// Items with one left side and the same symbols before the dot are in the same states and have the same lookaheads,
// under every method. So the constructions work on prefixes: the seventy items "expr → expr • op expr" are one.
#pragma once

#include <algorithm>
#include <span>

#include "core/grammar/grammar.hpp"
#include "core/grammar/sets.hpp"

namespace viable {

using PrefixId = Index<struct PrefixTag>;

// Inline, where std::popcount is a call unless the processor is known to have the instruction.
inline std::uint32_t count_bits(std::uint64_t word) {
    word -= (word >> 1U) & 0x5555555555555555U;
    word = (word & 0x3333333333333333U) + ((word >> 2U) & 0x3333333333333333U);
    return static_cast<std::uint32_t>((((word + (word >> 4U)) & 0x0F0F0F0F0F0F0F0FU) * 0x0101010101010101U) >> 56U);
}

class PrefixTree {
public:
    // Views of `first` are kept.
    PrefixTree(const Grammar& grammar, const FirstSets& first);

    std::size_t size() const { return nodes_.size(); }
    // The empty prefix, which stands for a nonterminal's closure items.
    PrefixId root(SymbolId nonterminal) const { return PrefixId(nonterminal.value - first_nonterminal_); }
    // The item's rule must be useful.
    PrefixId of(ItemId item) const { return of_[item]; }
    // Ascending.
    std::span<const ItemId> items(PrefixId prefix) const { return items_[prefix.value]; }
    std::span<const RuleId> completed(PrefixId prefix) const { return completed_[prefix.value]; }
    // The left side.
    SymbolId owner(PrefixId prefix) const { return nodes_[prefix].owner; }
    // The prefix without its last symbol, and that symbol. Both are none for a root.
    PrefixId parent(PrefixId prefix) const { return nodes_[prefix].parent; }
    SymbolId symbol(PrefixId prefix) const { return nodes_[prefix].symbol; }
    // Whether what follows it in some rule can derive ε.
    bool may_end(PrefixId prefix) const { return nodes_[prefix].may_end; }

    // The prefixes that are one symbol longer, ascending by that symbol.
    IdRange<PrefixId> on_tokens(PrefixId prefix) const { return {nodes_[prefix].first, nodes_[prefix].middle}; }
    IdRange<PrefixId> on_nonterminals(PrefixId prefix) const { return {nodes_[prefix].middle, nodes_[prefix].last}; }
    TokenSet tokens(PrefixId prefix) const { return nodes_[prefix].tokens; }
    // None if no rule goes on with that symbol.
    PrefixId extended(PrefixId prefix, SymbolId next) const {
        const auto last = nodes_.begin() + nodes_[prefix].last;
        const auto found = std::partition_point(nodes_.begin() + nodes_[prefix].first, last,
                                                [&](const Node& node) { return node.symbol < next; });
        return found != last && found->symbol == next ? PrefixId(found - nodes_.begin()) : PrefixId();
    }
    // Calls `visit` on the extensions by those of the prefix's tokens that are among `wanted`.
    template <class Visit>
    void for_each_extension(PrefixId prefix, TokenSet wanted, Visit visit) const {
        const TokenSet own = tokens(prefix);
        if (!own.intersects(wanted)) return;
        // An extension's place is its token's rank.
        std::uint32_t place = nodes_[prefix].first;
        for (std::uint32_t at = own.first_word(); at < own.end_word(); ++at) {
            const std::uint64_t word = own.word(at);
            for (std::uint64_t common = word & wanted.word(at); common != 0; common &= common - 1) {
                visit(PrefixId(place + count_bits(word & ~common & (common - 1))));
            }
            place += count_bits(word);
        }
    }

private:
    struct Node {
        SymbolId owner;
        PrefixId parent;
        SymbolId symbol;
        std::uint32_t first = 0;
        std::uint32_t middle = 0;
        std::uint32_t last = 0;
        bool may_end = false;
        TokenSet tokens;
    };
    using Steps = std::vector<std::pair<SymbolId, ItemId>>;
    void add_children(PrefixId prefix, const Steps& steps, std::size_t terminal_count);

    std::uint32_t first_nonterminal_;
    IdVector<PrefixId, Node> nodes_;
    IdVector<ItemId, PrefixId> of_;
    Jagged<ItemId> items_;
    Jagged<RuleId> completed_;
    SetPool pool_;
};

// For searches that follow a shared shift only the first time that it can be taken.
class UntakenShifts {
public:
    explicit UntakenShifts(const PrefixTree& tree);

    // Calls `take` on each extension of `prefix` by a token for which it has not yet returned true.
    template <class Take>
    void offer(PrefixId prefix, Take take) {
        std::uint32_t& count = count_[prefix];
        if (count == 0) return;
        const auto first = waiting_.begin() + (*tree_.on_tokens(prefix).begin()).value;
        count = static_cast<std::uint32_t>(std::remove_if(first, first + count, take) - first);
    }

private:
    const PrefixTree& tree_;
    std::vector<PrefixId> waiting_;  // each prefix's, in the places of its extensions
    IdVector<PrefixId, std::uint32_t> count_;
};

}  // namespace viable
