#include "core/grammar/display.hpp"

#include "core/support/text.hpp"

namespace viable {
namespace {

// As many primes as it takes to differ from the grammar's own S', S'', ...
std::string augmented_start_name(const Grammar& grammar) {
    std::string plain = grammar.name(grammar.start_symbol());
    std::string shown = plain;
    do {
        plain += '\'';
        shown += "′";
    } while (grammar.find_symbol(plain).valid());
    return shown;
}

}  // namespace

std::string display_name(const Grammar& grammar, SymbolId symbol) {
    if (grammar.convention() == Convention::textbook && !grammar.draft_symbol(symbol).valid()) {
        if (symbol == grammar.accept_symbol()) return augmented_start_name(grammar);
        if (grammar.find_symbol("$") == symbol) return "$";
    }
    return grammar.name(symbol);
}

std::vector<std::string> display_names(const Grammar& grammar, std::span<const SymbolId> symbols) {
    std::vector<std::string> names;
    names.reserve(symbols.size());
    for (const SymbolId symbol : symbols) names.push_back(display_name(grammar, symbol));
    return names;
}

std::vector<std::string> display_names(const Grammar& grammar, TokenSet tokens) {
    std::vector<SymbolId> members = tokens.to_vector();
    // Textbooks list $ last.
    if (grammar.convention() == Convention::textbook && tokens.contains(Grammar::end_symbol)) {
        std::rotate(members.begin(), members.begin() + 1, members.end());
    }
    return display_names(grammar, members);
}

std::string symbols_text(const Grammar& grammar, std::span<const SymbolId> symbols) {
    return symbols.empty() ? "ε" : join(display_names(grammar, symbols), " ");
}

std::string rule_text(const Grammar& grammar, RuleId rule) {
    return display_name(grammar, grammar.lhs(rule)) + " → " + symbols_text(grammar, grammar.rhs(rule));
}

std::string item_text(const Grammar& grammar, ItemId item) {
    const RuleId rule = grammar.rule_of(item);
    std::vector<std::string> parts = display_names(grammar, grammar.rhs(rule));
    parts.insert(parts.begin() + static_cast<std::ptrdiff_t>(grammar.dot(item)), "•");
    return display_name(grammar, grammar.lhs(rule)) + " → " + join(parts, " ");
}

const std::string& terminal_text(const Grammar& grammar, SymbolId terminal) {
    const SymbolInfo& info = grammar.info(terminal);
    return info.literal.empty() ? info.name : info.literal;
}

}  // namespace viable
