#include <fmt/core.h>

#include <algorithm>

#include "core/edit/refactoring.hpp"
#include "core/notation/highlight.hpp"
#include "core/notation/yacc/references.hpp"

namespace viable {
namespace {

bool same_structure(const Grammar& a, const Grammar& b) {
    if (a.symbol_count() != b.symbol_count() || a.terminal_count() != b.terminal_count() ||
        a.rule_count() != b.rule_count())
        return false;
    for (const SymbolId symbol : a.symbols()) {
        if (a.info(symbol).precedence != b.info(symbol).precedence) return false;
    }
    for (const RuleId rule : a.rules()) {
        const bool same_sides = a.lhs(rule) == b.lhs(rule) && std::ranges::equal(a.rhs(rule), b.rhs(rule));
        if (!same_sides || a.precedence(rule) != b.precedence(rule)) return false;
    }
    return true;
}

// Directives whose words are no symbols.
bool takes_plain_words(std::string_view directive) {
    return directive == "%define" || directive == "%code" || directive == "%union";
}

// Renames $name and $[name] in the actions of rules where the name can mean the symbol.
void rename_references(const Analysis& analysis, SymbolId symbol, const std::string& name,
                       std::vector<TextEdit>& edits) {
    const std::string& text = analysis.source->text();
    const bool needs_brackets = name.find_first_of(".-") != std::string::npos;
    const Grammar& grammar = *analysis.grammar;
    const auto add_from = [&](Span code) {
        for (const auto& reference : notation::action_references(analysis.source->slice(code))) {
            if (reference.target != grammar.name(symbol)) continue;
            const auto begin = static_cast<std::size_t>(reference.target.data() - text.data());
            edits.push_back({make_span(begin, begin + reference.target.size()),
                             needs_brackets && text[begin - 1] != '[' ? '[' + name + ']' : name});
        }
    };
    for (const RuleId rule : grammar.rules()) {
        const auto rhs = grammar.rhs(rule);
        const RuleSource& source = grammar.written(rule).source;
        if (grammar.lhs(rule) != symbol && std::ranges::find(rhs, symbol) == rhs.end()) continue;
        add_from(source.action);
        for (const SymbolId part : rhs) {
            if (grammar.info(part).role == SymbolRole::action)
                add_from(grammar.written(grammar.rules_of(part)[0]).source.action);
        }
    }
}

}  // namespace

std::vector<Mention> find_uses(const Analysis& analysis, const Mentions& mentions, SymbolId symbol) {
    std::vector<Mention> uses = mentions.of(symbol);
    const SymbolInfo& info = analysis.grammar->info(symbol);
    const std::string& text = analysis.source->text();
    bool plain_words = false;
    for (const Highlight& token : highlight(text, analysis.format)) {
        const std::string_view word = analysis.source->slice(token.span);
        if (token.kind == HighlightKind::directive) plain_words = takes_plain_words(word);
        const bool symbolic = token.kind == HighlightKind::symbol || token.kind == HighlightKind::literal ||
                              token.kind == HighlightKind::left_side;
        if (!symbolic || plain_words || (word != info.name && word != info.alias)) continue;
        const bool label = analysis.format == Format::yacc && token.span.begin > 0 && text[token.span.begin - 1] == '[';
        const Mention* known = mentions.at(token.span.begin);
        if (label || (known != nullptr && known->span.contains(token.span.begin))) continue;
        const RuleId rule = mentions.rule_at(token.span.end);
        uses.push_back({token.span, symbol, rule.valid() ? Mention::Role::use : Mention::Role::declaration, rule});
    }
    std::ranges::sort(uses, {}, [](const Mention& use) { return use.span.begin; });
    return uses;
}

std::vector<TextEdit> rename_symbol(const Analysis& analysis, const Mentions& mentions, SymbolId symbol,
                                    const std::string& name) {
    const Grammar& grammar = *analysis.grammar;
    if (name == grammar.name(symbol)) return {};
    if (const SymbolId other = grammar.find_symbol(name); other.valid() && grammar.name(other) == name) {
        throw Failure(fmt::format("the grammar already has a symbol {}", name));
    }
    std::vector<TextEdit> edits;
    for (const Mention& use : find_uses(analysis, mentions, symbol)) {
        if (analysis.source->slice(use.span) != grammar.info(symbol).alias) edits.push_back({use.span, name});
    }
    if (analysis.format == Format::yacc) rename_references(analysis, symbol, name, edits);
    if (reread_unchanged(analysis, edits)->name(symbol) != name) {
        throw Failure(fmt::format("“{}” would not be read as one name", name));
    }
    return edits;
}

GrammarPtr reread_unchanged(const Analysis& analysis, const std::vector<TextEdit>& edits) {
    ReadOptions options = analysis.options.read;
    options.format = analysis.format;
    const Reading reading =
        read_grammar(Source(apply_edits(analysis.source->text(), edits), analysis.source->path()), options);
    if (!reading.grammar) throw Failure("the text would no longer be a grammar");
    if (!same_structure(*analysis.grammar, *reading.grammar))
        throw Failure("the text would be read as another grammar");
    return reading.grammar;
}

}  // namespace viable
