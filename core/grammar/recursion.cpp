#include "core/grammar/recursion.hpp"

namespace viable {
namespace {

template <class Visit>
void for_each_corner(const Grammar& grammar, RuleId rule, Corner corner, Visit visit) {
    const auto rhs = grammar.rhs(rule);
    std::size_t first = 0;
    std::size_t last = rhs.size();
    if (corner != Corner::right) {
        last = 0;
        while (last < rhs.size() && grammar.nullable(rhs[last++])) {
        }
    }
    if (corner != Corner::left) {
        first = rhs.size();
        while (first > 0 && grammar.nullable(rhs[--first])) {
        }
    }
    for (std::size_t at = first; at < last; ++at) {
        if (!grammar.is_terminal(rhs[at])) visit(rhs[at]);
    }
}

}  // namespace

Relation corner_relation(const Grammar& grammar, Corner corner) {
    Relation relation;
    for (const SymbolId symbol : grammar.symbols()) {
        for (const RuleId rule : grammar.useful_rules_of(symbol)) {
            for_each_corner(grammar, rule, corner, [&](SymbolId part) { relation.push(part.value); });
        }
        relation.end_row();
    }
    return relation;
}

std::vector<SymbolId> corner_symbols(const Grammar& grammar, RuleId rule, Corner corner) {
    std::vector<SymbolId> symbols;
    for_each_corner(grammar, rule, corner, [&](SymbolId part) { symbols.push_back(part); });
    return symbols;
}

IdVector<RuleId, bool> recursive_rules(const Grammar& grammar, Corner corner) {
    const auto component_of = component_numbers(corner_relation(grammar, corner));
    IdVector<RuleId, bool> recursive(grammar.rule_count(), false);
    for (const SymbolId symbol : grammar.nonterminals()) {
        for (const RuleId rule : grammar.useful_rules_of(symbol)) {
            for_each_corner(grammar, rule, corner, [&](SymbolId part) {
                if (component_of[part.value] == component_of[symbol.value]) recursive[rule] = true;
            });
        }
    }
    return recursive;
}

}  // namespace viable
