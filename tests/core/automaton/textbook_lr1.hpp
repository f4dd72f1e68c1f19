// Canonical LR(1) straight from its definition, with none of the product's algorithms.
#pragma once

#include <map>
#include <set>
#include <vector>

#include "core/grammar/grammar.hpp"

namespace viable::test {

// Under the Bison convention the items of rule 0 have no lookahead, which is written as "none".
using Lr1Items = std::set<std::pair<ItemId, SymbolId>>;

class TextbookLr1 {
public:
    explicit TextbookLr1(const Grammar& grammar) : grammar_(grammar) {
        find_first_sets();
        const SymbolId lookahead = grammar.convention() == Convention::textbook ? Grammar::end_symbol : SymbolId();
        number_of({{grammar.first_item(Grammar::start_rule), lookahead}});
        while (moves.size() < states.size()) {
            std::map<SymbolId, Lr1Items> kernels;
            for (const auto& [item, token] : states[moves.size()]) {
                if (grammar.after_dot(item).valid()) kernels[grammar.after_dot(item)].emplace(item.next(), token);
            }
            std::map<SymbolId, std::size_t> row;
            for (const auto& [symbol, kernel] : kernels) row[symbol] = number_of(kernel);
            moves.push_back(row);
        }
    }

    std::vector<Lr1Items> states;
    std::vector<std::map<SymbolId, std::size_t>> moves;

private:
    // "None" stands for ε.
    std::set<SymbolId> first_of(std::span<const SymbolId> symbols, SymbolId after) {
        std::set<SymbolId> found;
        for (const SymbolId symbol : symbols) {
            found.insert(first_[symbol].begin(), first_[symbol].end());
            if (found.erase(SymbolId()) == 0) return found;
        }
        found.insert(after);
        return found;
    }

    void find_first_sets() {
        for (const SymbolId token : grammar_.terminals()) first_[token] = {token};
        for (bool changed = true; changed;) {
            changed = false;
            for (const RuleId rule : grammar_.rules()) {
                if (!grammar_.useful(rule)) continue;
                for (const SymbolId token : first_of(grammar_.rhs(rule), SymbolId())) {
                    changed = first_[grammar_.lhs(rule)].insert(token).second || changed;
                }
            }
        }
    }

    Lr1Items closure(Lr1Items items) {
        for (std::vector todo(items.begin(), items.end()); !todo.empty();) {
            const auto [item, lookahead] = todo.back();
            todo.pop_back();
            if (!grammar_.is_nonterminal(grammar_.after_dot(item))) continue;
            for (const SymbolId token : first_of(grammar_.rest(item.next()), lookahead)) {
                for (const RuleId rule : grammar_.useful_rules_of(grammar_.after_dot(item))) {
                    if (items.emplace(grammar_.first_item(rule), token).second)
                        todo.emplace_back(grammar_.first_item(rule), token);
                }
            }
        }
        return items;
    }

    std::size_t number_of(const Lr1Items& kernel) {
        const auto [entry, fresh] = numbers_.try_emplace(kernel, states.size());
        if (fresh) states.push_back(closure(kernel));
        return entry->second;
    }

    const Grammar& grammar_;
    std::map<SymbolId, std::set<SymbolId>> first_;
    std::map<Lr1Items, std::size_t> numbers_;
};

}  // namespace viable::test
