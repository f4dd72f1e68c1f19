#include "core/report/export/phrases.hpp"

#include "core/grammar/display.hpp"
#include "core/report/table_cells.hpp"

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
    // Listing the items of a very long rule would otherwise take its length squared.
    constexpr std::size_t most_each_side = 40;
    const RuleId rule = grammar.rule_of(item);
    const auto before = grammar.rhs(rule).first(grammar.dot(item));
    const auto after = grammar.rest(item);
    Phrase phrase = symbol_phrase(grammar, grammar.lhs(rule));
    phrase.add(before.size() > most_each_side ? " → …" : " →", Face::code);
    for (const SymbolId symbol : before.last(std::min(before.size(), most_each_side)))
        add_symbol(phrase, grammar, symbol, false);
    phrase.add(" •", Face::code);
    for (const SymbolId symbol : after.first(std::min(after.size(), most_each_side)))
        add_symbol(phrase, grammar, symbol, false);
    if (after.size() > most_each_side) phrase.add(" …", Face::code);
    return phrase;
}

Phrase state_link(const LrTable& table, StateId state) {
    return Phrase().add(table.state_name(state), Face::plain, state_anchor(state));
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
