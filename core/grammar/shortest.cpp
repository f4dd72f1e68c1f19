#include "core/grammar/shortest.hpp"

#include <algorithm>
#include <queue>

#include "core/support/control.hpp"

namespace viable {
namespace {

constexpr std::uint32_t recovery_cost = 10'000;

std::uint32_t saturated_sum(std::uint32_t a, std::uint32_t b) {
    return std::min(a + b, Shortest::endless);
}

template <class Id>
using CheapestFirst =
    std::priority_queue<std::pair<std::uint32_t, Id>, std::vector<std::pair<std::uint32_t, Id>>, std::greater<>>;

}  // namespace

Shortest::Shortest(const Grammar& grammar)
    : grammar_(grammar),
      cost_(grammar.symbol_count(), endless),
      rest_(grammar.item_count(), 0),
      rule_(grammar.symbol_count()),
      parent_(grammar.symbol_count()) {
    find_sentences();
    for (std::size_t at = grammar.item_count(); at-- > 0;) {
        const SymbolId symbol = grammar.after_dot(ItemId(at));
        if (symbol.valid()) rest_[ItemId(at)] = saturated_sum(cost_[symbol], rest_[ItemId(at + 1)]);
    }
    find_contexts();
}

// Knuth's generalisation of Dijkstra's algorithm.
void Shortest::find_sentences() {
    for (const SymbolId token : grammar_.terminals())
        cost_[token] = token == grammar_.error_symbol() ? recovery_cost : 1;
    IdVector<RuleId, std::uint32_t> unknown(grammar_.rule_count(), 0);
    IdVector<RuleId, std::uint32_t> sum(grammar_.rule_count(), 0);
    std::vector<std::pair<std::uint32_t, RuleId>> uses;
    CheapestFirst<RuleId> ready;
    for (const RuleId rule : grammar_.rules()) {
        for (const SymbolId symbol : grammar_.rhs(rule)) {
            if (grammar_.is_terminal(symbol)) {
                sum[rule] = saturated_sum(sum[rule], cost_[symbol]);
            } else {
                ++unknown[rule];
                uses.emplace_back(symbol.value, rule);
            }
        }
        if (unknown[rule] == 0) ready.emplace(sum[rule], rule);
    }
    const auto users = Jagged<RuleId>::grouped(grammar_.symbol_count(), uses);
    while (!ready.empty()) {
        const auto [cost, rule] = ready.top();
        ready.pop();
        const SymbolId symbol = grammar_.lhs(rule);
        if (rule_[symbol].valid()) continue;
        rule_[symbol] = rule;
        cost_[symbol] = cost;
        for (const RuleId user : users[symbol.value]) {
            sum[user] = saturated_sum(sum[user], cost);
            if (--unknown[user] == 0) ready.emplace(sum[user], user);
        }
    }
}

void Shortest::find_contexts() {
    // The cost of the shortest sentence that uses the symbol.
    IdVector<SymbolId, std::uint32_t> whole(grammar_.symbol_count(), UINT32_MAX);
    CheapestFirst<SymbolId> todo;
    todo.emplace(whole[grammar_.accept_symbol()] = cost_[grammar_.accept_symbol()], grammar_.accept_symbol());
    while (!todo.empty()) {
        const auto [cost, parent] = todo.top();
        todo.pop();
        if (cost != whole[parent]) continue;
        for (const RuleId rule : grammar_.useful_rules_of(parent)) {
            const std::uint32_t through = saturated_sum(cost - cost_[parent], rest_[grammar_.first_item(rule)]);
            for (ItemId item = grammar_.first_item(rule); item != grammar_.last_item(rule); item = item.next()) {
                const SymbolId symbol = grammar_.after_dot(item);
                if (through >= whole[symbol]) continue;
                parent_[symbol] = item;
                todo.emplace(whole[symbol] = through, symbol);
            }
        }
    }
}

std::vector<SymbolId> Shortest::sentence(std::span<const SymbolId> symbols) const {
    constexpr std::size_t longest = 1'000'000;
    std::vector<SymbolId> tokens;
    std::vector<SymbolId> todo(symbols.rbegin(), symbols.rend());
    while (!todo.empty()) {
        const SymbolId symbol = todo.back();
        todo.pop_back();
        if (grammar_.is_terminal(symbol)) {
            tokens.push_back(symbol);
        } else if (cost_[symbol] != 0 && rule_[symbol].valid()) {
            const auto rhs = grammar_.rhs(rule_[symbol]);
            todo.insert(todo.end(), rhs.rbegin(), rhs.rend());
        }
        if (tokens.size() > longest) throw LimitExceeded("the shortest sentence is past the limit of a million tokens");
    }
    return tokens;
}

}  // namespace viable
