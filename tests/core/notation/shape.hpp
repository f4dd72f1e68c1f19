#pragma once

#include <algorithm>
#include <string>
#include <vector>

#include "core/notation/notation.hpp"

namespace viable::test {

// The rules that the start reaches, with each symbol numbered as it is first met: equal for grammars that differ
// only in names and in the order of nonterminals.
inline std::string shape(const Grammar& grammar, SymbolId start, bool with_precedence) {
    std::vector<SymbolId> met{start};
    std::string text;
    const auto precedence_text = [&](Precedence one) {
        return with_precedence
                   ? '/' + std::to_string(one.level) + static_cast<char>('a' + static_cast<int>(one.associativity))
                   : "";
    };
    for (std::size_t i = 0; i < met.size(); ++i) {
        for (const RuleId rule : grammar.rules_of(met[i])) {
            text += '\n' + std::to_string(i) + precedence_text(grammar.precedence(rule)) + ':';
            for (const SymbolId symbol : grammar.rhs(rule)) {
                const std::size_t number = std::find(met.begin(), met.end(), symbol) - met.begin();
                if (number == met.size()) met.push_back(symbol);
                text += (grammar.is_terminal(symbol) ? " t" : " n") + std::to_string(number) +
                        precedence_text(grammar.info(symbol).precedence);
            }
        }
    }
    return text;
}

// The start symbol of `again` that stands for the original's, below the start rule that a writer may have added.
inline SymbolId original_start(const Grammar& again, const Grammar& original, Format format) {
    const SymbolId start = again.start_symbol();
    if (again.rule_count() != original.rule_count() + 1) return start;
    return again.rhs(again.rules_of(start)[0])[format == Format::oopg ? 1 : 0];
}

}  // namespace viable::test
