#include "core/document/hover.hpp"

#include <algorithm>
#include <array>
#include <cassert>
#include <utility>

#include "core/document/open_document.hpp"
#include "core/grammar/display.hpp"
#include "core/syntax/mentions.hpp"

namespace viable {

Hover hover_at(const OpenDocument& document, std::size_t offset) {
    constexpr std::size_t most_tokens = 16;
    if (document.latest_stale()) return {};
    Hover hover{document.diagnostics()};
    std::erase_if(hover.diagnostics, [&](const Diagnostic& diagnostic) {
        return !underlined_span(diagnostic.span, document.text()).contains(offset);
    });
    const Snapshot& snapshot = *document.latest();
    const std::optional<Mention> mention = snapshot.analysis.grammar ? snapshot.mentions->at(offset) : std::nullopt;
    if (mention && mention->place.span.contains(offset))
        hover.symbol = summarise_symbol(snapshot, snapshot.symbol_at(offset), most_tokens);
    return hover;
}

SymbolSummary summarise_symbol(const Snapshot& snapshot, SymbolId symbol, std::size_t most) {
    assert(snapshot.analysis.grammar && snapshot.sets);
    const Grammar& grammar = *snapshot.analysis.grammar;
    SymbolSummary summary{display_name(grammar, symbol), grammar.is_terminal(symbol), grammar.info(symbol).precedence};
    if (summary.terminal) return summary;
    summary.nullable = grammar.nullable(symbol);
    summary.rule_count = grammar.rules_of(symbol).size();
    summary.first = token_names(grammar, snapshot.sets->first(symbol), most);
    if (first_shows_empty(grammar, symbol)) summary.first.names.emplace_back("ε");
    summary.follow = token_names(grammar, snapshot.sets->follow(symbol), most);
    summary.last = token_names(grammar, snapshot.sets->last(symbol), most);
    return summary;
}

TokenNames token_names(const Grammar& grammar, TokenSet tokens, std::size_t most) {
    std::vector<std::string> names = display_names(grammar, tokens);
    const std::size_t left_out = names.size() - std::min(names.size(), most);
    names.resize(names.size() - left_out);
    return {std::move(names), left_out};
}

std::string precedence_text(Precedence precedence) {
    constexpr std::array sides{"", ", left-associative", ", right-associative", ", non-associative"};
    if (precedence.level == 0) return {};
    return ", precedence level " + std::to_string(precedence.level) +
           sides[static_cast<std::size_t>(precedence.associativity)];
}

const Syntax* completion_syntax(const OpenDocument& document) {
    const Syntax* syntax = document.latest()->syntax.get();
    // A reader that gave up has no symbols to offer.
    return syntax == nullptr || syntax->draft.symbols.empty() ? document.snapshot()->syntax.get() : syntax;
}

Span underlined_span(Span span, std::string_view text) {
    if (!span.empty() || text.empty()) return span;
    if (span.begin < text.size() && text[span.begin] != '\n') return {span.begin, span.begin + 1};
    const std::size_t last = text.find_last_not_of(" \t\n", span.begin);
    return last == std::string_view::npos ? span : make_span(last, last + 1);
}

}  // namespace viable
