#include "core/grammar/shortest.hpp"

#include "core/support/control.hpp"

namespace viable {
namespace {

IdVector<SymbolId, std::uint32_t> token_costs(const Grammar& grammar) {
    constexpr std::uint32_t recovery_cost = 10'000;
    IdVector<SymbolId, std::uint32_t> costs(grammar.terminal_count(), 1);
    if (grammar.error_symbol().valid()) costs[grammar.error_symbol()] = recovery_cost;
    return costs;
}

}  // namespace

Shortest::Shortest(const Grammar& grammar)
    : grammar_(grammar),
      yields_(shortest_yields(grammar, token_costs(grammar))),
      rest_(grammar.item_count(), 0),
      parent_(grammar.symbol_count()) {
    for (std::size_t at = grammar.item_count(); at-- > 0;) {
        const SymbolId symbol = grammar.after_dot(ItemId(at));
        if (symbol.valid()) rest_[ItemId(at)] = length_sum(cost(symbol), rest_[ItemId(at + 1)]);
    }
    find_contexts();
}

void Shortest::find_contexts() {
    // The cost of the shortest sentence that uses the symbol.
    IdVector<SymbolId, std::uint32_t> whole(grammar_.symbol_count(), UINT32_MAX);
    CheapestFirst todo;
    const SymbolId top = grammar_.accept_symbol();
    todo.push(whole[top] = cost(top), top.value);
    while (!todo.empty()) {
        const auto [offered, number] = todo.pop();
        const SymbolId parent(number);
        if (offered != whole[parent]) continue;
        const std::uint32_t around = whole[parent] - cost(parent);
        for (const RuleId rule : grammar_.useful_rules_of(parent)) {
            const std::uint32_t through = length_sum(around, rest_[grammar_.first_item(rule)]);
            for (ItemId item = grammar_.first_item(rule); item != grammar_.last_item(rule); item = item.next()) {
                const SymbolId symbol = grammar_.after_dot(item);
                if (through >= whole[symbol]) continue;
                parent_[symbol] = item;
                todo.push(whole[symbol] = through, symbol.value);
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
        } else if (cost(symbol) != 0 && rule(symbol).valid()) {
            const auto rhs = grammar_.rhs(rule(symbol));
            todo.insert(todo.end(), rhs.rbegin(), rhs.rend());
        }
        if (tokens.size() > longest) throw LimitExceeded("the shortest sentence is past the limit of a million tokens");
    }
    return tokens;
}

}  // namespace viable
