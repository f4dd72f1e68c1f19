#include "core/table/ll_table.hpp"

#include <algorithm>

#include "core/grammar/recursion.hpp"

namespace viable {

std::string_view kind_title(LlConflict::Kind kind) {
    if (kind == LlConflict::Kind::left_recursion) return "left recursion";
    return kind == LlConflict::Kind::first_first ? "FIRST/FIRST" : "FIRST/FOLLOW";
}

LlTable::LlTable(GrammarPtr grammar)
    : grammar_(std::move(grammar)), sets_(*grammar_), predict_(grammar_->rule_count(), SetPool::empty_set) {
    const auto left_recursive = recursive_rules(*grammar_, Corner::left);
    TokenBuffer tokens(grammar_->terminal_count());
    TokenBuffer taken(grammar_->terminal_count());
    TokenBuffer contested(grammar_->terminal_count());
    for (const SymbolId symbol : IdRange<SymbolId>(grammar_->terminal_count(), grammar_->symbol_count())) {
        taken.clear();
        contested.clear();
        for (const RuleId rule : grammar_->useful_rules_of(symbol)) {
            tokens.assign(sets_.first_of_rest(grammar_->first_item(rule)));
            if (sets_.rest_nullable(grammar_->first_item(rule))) tokens.add(sets_.follow(symbol));
            predict_[rule] = pool_.intern(tokens.view());
            contested.add_common(taken.view(), tokens.view());
            taken.add(tokens.view());
        }
        for (const SymbolId token : contested.view()) {
            LlConflict conflict{symbol, token, cell(symbol, token), LlConflict::Kind::first_follow};
            const auto begins_with_token = [&](RuleId rule) {
                return sets_.first_of_rest(grammar_->first_item(rule)).contains(token);
            };
            if (std::any_of(conflict.rules.begin(), conflict.rules.end(),
                            [&](RuleId rule) { return left_recursive[rule]; })) {
                conflict.kind = LlConflict::Kind::left_recursion;
            } else if (std::count_if(conflict.rules.begin(), conflict.rules.end(), begins_with_token) > 1) {
                conflict.kind = LlConflict::Kind::first_first;
            }
            conflicts_.push_back(std::move(conflict));
        }
    }
}

std::vector<RuleId> LlTable::cell(SymbolId nonterminal, SymbolId token) const {
    std::vector<RuleId> rules;
    for (const RuleId rule : grammar_->useful_rules_of(nonterminal)) {
        if (predict(rule).contains(token)) rules.push_back(rule);
    }
    return rules;
}

}  // namespace viable
