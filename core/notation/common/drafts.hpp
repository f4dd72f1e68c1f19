// Questions about a draft, and small changes to it, that several notations need.
#pragma once

#include <span>
#include <string_view>
#include <utility>
#include <vector>

#include "core/grammar/draft.hpp"

namespace viable::notation {

DraftSymbolId start_of(const Draft& draft);
// Whether the start has rules, and each of them ends in that symbol.
bool start_ends_with(const Draft& draft, DraftSymbolId symbol);
// For a token such as EOF, which the scanner supplies: an ordinary last token if every sentence ends in it, else the
// grammar's name for the end of input.
void supply_end_token(Draft& draft, std::string_view name);
// Above the first rule, or below the last precedence declaration if that comes later.
void place_declarations_end(Draft& draft, std::string_view text, std::size_t first_rule);
// The terminal whose precedence a rule with this right side has if it names none; may be none.
DraftSymbolId default_precedence_symbol(const IdVector<DraftSymbolId, SymbolInfo>& symbols,
                                        std::span<const DraftSymbolId> rhs, PrecedenceStyle style);
// The one it names, or the default; none if that has no precedence.
DraftSymbolId effective_precedence_symbol(const Draft& draft, const DraftRule& rule);

template <class Rule>
std::vector<const Rule*> pointers_to(const std::vector<Rule>& rules) {
    std::vector<const Rule*> pointers;
    pointers.reserve(rules.size());
    for (const Rule& rule : rules) pointers.push_back(&rule);
    return pointers;
}

// Which symbols derive the empty string or, if terminals count, any string of terminals. A Rule has lhs and rhs.
template <class Rule>
IdVector<DraftSymbolId, char> deriving_symbols(const IdVector<DraftSymbolId, SymbolInfo>& symbols,
                                               const std::vector<const Rule*>& rules, bool terminals_count) {
    IdVector<DraftSymbolId, char> derives(symbols.size(), 0);
    IdVector<DraftSymbolId, std::vector<std::uint32_t>> users(symbols.size());
    std::vector<std::size_t> missing;
    std::vector<DraftSymbolId> found;
    for (const Rule* rule : rules) {
        for (const DraftSymbolId symbol : rule->rhs) users[symbol].push_back(missing.size());
        missing.push_back(rule->rhs.size());
        if (rule->rhs.empty()) found.push_back(rule->lhs);
    }
    for (const DraftSymbolId symbol : symbols.ids()) {
        if (terminals_count && symbols[symbol].terminal) found.push_back(symbol);
    }
    while (!found.empty()) {
        const DraftSymbolId symbol = found.back();
        found.pop_back();
        if (derives[symbol] != 0) continue;
        derives[symbol] = 1;
        for (const std::uint32_t user : users[symbol]) {
            if (--missing[user] == 0) found.push_back(rules[user]->lhs);
        }
    }
    return derives;
}

// Which rules stay once those that use a nonterminal without rules are gone, and so on.
template <class Rule>
std::vector<char> rules_without_dead_ends(const IdVector<DraftSymbolId, SymbolInfo>& symbols,
                                          const std::vector<const Rule*>& rules) {
    std::vector<char> kept(rules.size(), 1);
    IdVector<DraftSymbolId, std::size_t> counts(symbols.size(), 0);
    IdVector<DraftSymbolId, std::vector<std::uint32_t>> users(symbols.size());
    for (std::uint32_t i = 0; i < rules.size(); ++i) {
        ++counts[rules[i]->lhs];
        for (const DraftSymbolId symbol : rules[i]->rhs) users[symbol].push_back(i);
    }
    std::vector<DraftSymbolId> dead;
    for (const DraftSymbolId symbol : symbols.ids()) {
        if (!symbols[symbol].terminal && counts[symbol] == 0) dead.push_back(symbol);
    }
    while (!dead.empty()) {
        const DraftSymbolId symbol = dead.back();
        dead.pop_back();
        for (const std::uint32_t user : users[symbol]) {
            if (std::exchange(kept[user], 0) != 0 && --counts[rules[user]->lhs] == 0) dead.push_back(rules[user]->lhs);
        }
    }
    return kept;
}

// The distinct ways to leave out optional symbols, each as the positions that stay; the first keeps all. Empty if
// there are more than `most_ways`, or if they are too long together.
std::vector<std::vector<std::uint32_t>> omissions(std::span<const DraftSymbolId> rhs,
                                                  const IdVector<DraftSymbolId, char>& optional, std::size_t most_ways);

}  // namespace viable::notation
