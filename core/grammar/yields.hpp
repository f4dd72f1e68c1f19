// The cheapest string of terminals that each symbol derives, by Knuth's generalisation of Dijkstra's algorithm.
#pragma once

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

#include "core/support/cheapest_first.hpp"
#include "core/support/index.hpp"
#include "core/support/jagged.hpp"

namespace viable {

// Lengths saturate here. It is also the length of a symbol that derives nothing.
inline constexpr std::uint32_t endless_length = 1'000'000'000;

inline std::uint32_t length_sum(std::uint32_t a, std::uint32_t b) {
    return std::min(a + b, endless_length);
}

struct Yields {
    IdVector<SymbolId, std::uint32_t> length;
    // The rule that a symbol's cheapest string starts with; following these always ends. None for a terminal, and for
    // a symbol that derives nothing.
    IdVector<SymbolId, RuleId> rule;
};

// `source` has symbol_count(), rules(), lhs(rule) and rhs(rule). The terminals are its first symbols, one for each of
// `token_lengths`.
template <class Rules>
Yields shortest_yields(const Rules& source, IdVector<SymbolId, std::uint32_t> token_lengths) {
    const std::size_t terminal_count = token_lengths.size();
    Yields yields{std::move(token_lengths), IdVector<SymbolId, RuleId>(source.symbol_count())};
    yields.length.resize(source.symbol_count(), endless_length);
    IdVector<RuleId, std::uint32_t> unknown(source.rules().size(), 0);
    IdVector<RuleId, std::uint32_t> sum(source.rules().size(), 0);
    std::vector<std::pair<std::uint32_t, RuleId>> uses;
    CheapestFirst ready;
    for (const RuleId rule : source.rules()) {
        for (const SymbolId symbol : source.rhs(rule)) {
            if (symbol.value < terminal_count) {
                sum[rule] = length_sum(sum[rule], yields.length[symbol]);
            } else {
                ++unknown[rule];
                uses.emplace_back(symbol.value, rule);
            }
        }
        if (unknown[rule] == 0) ready.push(sum[rule], rule.value);
    }
    const auto users = Jagged<RuleId>::grouped(source.symbol_count(), uses);
    while (!ready.empty()) {
        const RuleId rule(ready.pop().second);
        const SymbolId symbol = source.lhs(rule);
        if (yields.rule[symbol].valid()) continue;
        yields.rule[symbol] = rule;
        yields.length[symbol] = sum[rule];
        for (const RuleId user : users[symbol.value]) {
            sum[user] = length_sum(sum[user], sum[rule]);
            if (--unknown[user] == 0) ready.push(sum[user], user.value);
        }
    }
    return yields;
}

}  // namespace viable
