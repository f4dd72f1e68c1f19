#include "core/report/export/phrases.hpp"

#include "core/grammar/display.hpp"

namespace viable::documents {
namespace {

void add_symbol(Phrase& phrase, const Grammar& grammar, SymbolId symbol, bool linked) {
    const bool terminal = grammar.is_terminal(symbol);
    const Face face = terminal ? Face::terminal : Face::nonterminal;
    if (!phrase.empty()) phrase.add(" ", linked ? Face::code : face);
    const bool has_anchor = linked && !terminal && symbol != grammar.accept_symbol();
    phrase.add(display_name(grammar, symbol), face, has_anchor ? symbol_anchor(symbol) : "");
}

}  // namespace

std::string state_anchor(StateId state) {
    return "state-" + std::to_string(state.value);
}

std::string rule_anchor(RuleId rule) {
    return "rule-" + std::to_string(rule.value);
}

std::string symbol_anchor(SymbolId symbol) {
    return "symbol-" + std::to_string(symbol.value);
}

std::vector<SymbolId> in_table_order(const Grammar& grammar, std::vector<SymbolId> tokens) {
    if (grammar.convention() == Convention::textbook && !tokens.empty() && tokens.front() == Grammar::end_symbol) {
        std::rotate(tokens.begin(), tokens.begin() + 1, tokens.end());
    }
    return tokens;
}

Phrase symbol_phrase(const Grammar& grammar, SymbolId symbol, bool linked) {
    return symbols_phrase(grammar, {&symbol, 1}, linked);
}

Phrase symbols_phrase(const Grammar& grammar, std::span<const SymbolId> symbols, bool linked) {
    Phrase phrase;
    for (const SymbolId symbol : symbols) add_symbol(phrase, grammar, symbol, linked);
    return symbols.empty() ? Phrase("ε", Face::code) : phrase;
}

Phrase tokens_phrase(const Grammar& grammar, TokenSet tokens) {
    return tokens.empty() ? Phrase() : symbols_phrase(grammar, in_table_order(grammar, tokens.to_vector()));
}

Phrase rule_phrase(const Grammar& grammar, RuleId rule) {
    return symbol_phrase(grammar, grammar.lhs(rule))
        .add(" → ", Face::code)
        .append(symbols_phrase(grammar, grammar.rhs(rule)));
}

Phrase item_phrase(const Grammar& grammar, ItemId item) {
    const RuleId rule = grammar.rule_of(item);
    Phrase phrase = symbol_phrase(grammar, grammar.lhs(rule)).add(" →", Face::code);
    for (const SymbolId symbol : grammar.rhs(rule).first(grammar.dot(item))) add_symbol(phrase, grammar, symbol, false);
    phrase.add(" •", Face::code);
    for (const SymbolId symbol : grammar.rest(item)) add_symbol(phrase, grammar, symbol, false);
    return phrase;
}

Phrase state_link(StateId state) {
    return Phrase().add(std::to_string(state.value), Face::plain, state_anchor(state));
}

Phrase rule_link(RuleId rule) {
    return Phrase().add(std::to_string(rule.value), Face::plain, rule_anchor(rule));
}

Phrase anchored(Phrase phrase, std::string anchor) {
    if (!phrase.empty()) phrase.words.front().anchor = std::move(anchor);
    return phrase;
}

}  // namespace viable::documents
