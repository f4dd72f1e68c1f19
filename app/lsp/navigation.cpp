#include <fmt/core.h>

#include <algorithm>

#include "app/lsp/subject.hpp"
#include "core/document/hover.hpp"
#include "core/edit/typing.hpp"
#include "core/report/ci_formats.hpp"
#include "core/report/conflict_text.hpp"
#include "core/support/text.hpp"
#include "core/syntax/mentions.hpp"

namespace viable::lsp {
namespace {

// The protocol's numbers.
enum class SymbolKind { space = 3, function = 12, constant = 14, string = 15 };
enum class CompletionKind { function = 3, module = 9, constant = 21 };

Json location_of(const ServedFile& grammar, FileSpan place) {
    if (place.file == main_file) return grammar.places().location(place.span);
    const auto& included = grammar.document().latest()->syntax->files[place.file];
    return Places{file_uri(included->path()), included, grammar.places().abilities}.location(place.span);
}

std::string summary_lines(const SymbolSummary& symbol) {
    if (symbol.terminal) return symbol.name + " is a terminal" + precedence_text(symbol.precedence) + ".\n";
    std::string text = fmt::format("{} is a {}nonterminal with {}.\n", symbol.name, symbol.nullable ? "nullable " : "",
                                   counted(symbol.rule_count, "rule"));
    for (const auto& [title, set] :
         {std::pair("FIRST", &symbol.first), {"FOLLOW", &symbol.follow}, {"LAST", &symbol.last}}) {
        text += fmt::format("{:7}{}{}\n", title, set->names.empty() ? "∅" : join(set->names, " "),
                            set->left_out > 0 ? " and " + with_commas(set->left_out) + " more" : "");
    }
    return text;
}

std::string subject_lines(const Subject& subject, const Source& source) {
    if (const auto& name = subject.lex_name) {
        return name->kind == LexName::Kind::pattern ? fmt::format("{} = {}\n", name->name, source.slice(name->pattern))
                                                    : name->name + " is a start condition.\n";
    }
    constexpr std::size_t most_tokens = 16;
    const Snapshot& snapshot = *subject.grammar->document().latest();
    const GrammarPtr& grammar = snapshot.analysis.grammar;
    return grammar ? summary_lines(summarise_symbol(snapshot, grammar->symbol_of(subject.symbol), most_tokens)) : "";
}

// In a fence that is longer than any in the text, so that none of it is taken for markup.
Json hover_contents(const std::string& text, bool as_markdown) {
    if (!as_markdown) return {{"kind", "plaintext"}, {"value", text}};
    std::string fence = "```";
    while (text.find(fence) != std::string::npos) fence += '`';
    return {{"kind", "markdown"}, {"value", fence + "text\n" + text + fence}};
}

struct OutlineEntry {
    std::string name;
    SymbolKind kind;
    Span name_span;
    Span whole;
};

std::vector<OutlineEntry> grammar_outline(const Syntax& syntax) {
    // A nonterminal reaches as far as the alternatives that follow its first left side.
    IdVector<DraftSymbolId, std::uint32_t> ends(syntax.draft.symbols.size(), 0);
    for (const DraftRule& rule : syntax.draft.rules) {
        if (rule.source.lhs == syntax.draft.symbols[rule.lhs].span)
            ends[rule.lhs] = std::max(ends[rule.lhs], rule.source.body.end);
    }
    std::vector<OutlineEntry> entries;
    for (const DraftSymbolId id : viable::outline(syntax.draft)) {
        const SymbolInfo& symbol = syntax.draft.symbols[id];
        entries.push_back(
            {symbol.name, SymbolKind::function, symbol.span, {symbol.span.begin, std::max(symbol.span.end, ends[id])}});
    }
    return entries;
}

std::vector<OutlineEntry> scanner_outline(const LexFile& file) {
    std::vector<OutlineEntry> entries;
    for (const LexName& name : lex_names(file)) {
        const Span place = name.places.front();
        entries.push_back({name.name,
                           name.kind == LexName::Kind::pattern ? SymbolKind::constant : SymbolKind::space,
                           place,
                           {place.begin, std::max(place.end, name.pattern.end)}});
    }
    for (const LexRule& rule : file.rules) {
        if (!rule.span.empty())
            entries.push_back({std::string(file.source->slice(rule.span)), SymbolKind::string, rule.span, rule.span});
    }
    return entries;
}

}  // namespace

Reply completion(const Query& query) {
    constexpr std::size_t most_names = 300;
    const OpenDocument& document = query.file.document();
    if (!document.latest()->syntax && document.analysing()) return {};
    const Places places = query.file.present_places();
    const std::size_t offset = places.offset(query.parameters.at("position"));
    std::string_view word = word_before(document.text(), offset);
    const LexFilePtr& scanner = document.latest()->scanner_file;
    if (scanner && word.starts_with('<')) word.remove_prefix(1);
    const Json range = places.range(make_span(offset - word.size(), offset));
    Json items = Json::array();
    const auto offer = [&](const std::string& name, CompletionKind kind) {
        items.push_back({{"label", name}, {"kind", kind}, {"textEdit", {{"range", range}, {"newText", name}}}});
    };
    for (const LexName& name : scanner ? lex_names(*scanner) : std::vector<LexName>()) {
        if (name.name.starts_with(word)) offer(name.name, CompletionKind::module);
    }
    const ServedFile* grammar = scanner ? grammar_beside(query) : &query.file;
    const Syntax* syntax = grammar != nullptr ? completion_syntax(grammar->document()) : nullptr;
    for (const std::string& name : syntax != nullptr ? completions(syntax->draft, word) : std::vector<std::string>()) {
        if (items.size() >= most_names) break;
        const SymbolInfo& symbol = syntax->draft.symbols[find_written(syntax->draft, name)];
        if (!scanner || (symbol.terminal && symbol.declared))
            offer(name, symbol.terminal ? CompletionKind::constant : CompletionKind::function);
    }
    // The word that is being typed counts as a symbol, so the list is worth asking for again.
    return Reply::with({{"isIncomplete", true}, {"items", std::move(items)}});
}

Reply hover(const Query& query) {
    const Places places = query.file.places();
    const std::size_t offset = places.offset(query.parameters.at("position"));
    const std::optional<Subject> subject = subject_at(query);
    std::string text = subject ? subject_lines(*subject, *places.source) : "";
    const auto& warnings = query.file.conflict_warnings();
    const auto warning =
        std::ranges::find_if(warnings, [&](const Diagnostic& one) { return one.span.contains(offset); });
    if (const ConflictQueue* queue = query.file.conflicts(); queue != nullptr && warning != warnings.end()) {
        const std::size_t conflict = warning->conflicts.front();
        if (const Explanation* explanation = queue->explanation(conflict))
            text += (text.empty() ? "" : "\n") +
                    explanation_text(queue->analysis(), conflict, *explanation, false, Style());
    }
    if (text.empty()) return Reply::with(nullptr);
    Json result{{"contents", hover_contents(text, places.abilities.markdown)}};
    if (subject) result["range"] = places.range(subject->span);
    return Reply::with(std::move(result));
}

Reply definition(const Query& query) {
    const std::optional<Subject> subject = subject_at(query);
    if (!subject) return Reply::with(nullptr);
    if (subject->lex_name) return Reply::with(query.file.places().location(subject->lex_name->places.front()));
    const Mentions& mentions = *subject->grammar->document().latest()->mentions;
    if (mentions.of(subject->symbol).empty()) return Reply::with(nullptr);
    return Reply::with(location_of(*subject->grammar, mentions.definition_of(subject->symbol).place));
}

Reply references(const Query& query) {
    const bool with_definition = query.parameters.value("/context/includeDeclaration"_json_pointer, true);
    const std::optional<Subject> subject = subject_at(query);
    Json found = Json::array();
    if (subject && subject->lex_name) {
        const Places places = query.file.places();
        for (const Span place : std::span(subject->lex_name->places).subspan(with_definition ? 0 : 1))
            found.push_back(places.location(place));
    } else if (subject) {
        for (const Mention& mention : subject->grammar->document().latest()->mentions->of(subject->symbol)) {
            if (with_definition || mention.role == Mention::Role::use)
                found.push_back(location_of(*subject->grammar, mention.place));
        }
        const auto [places, words] = uses_in_scanner(query, *subject);
        for (const Span word : words) found.push_back(places.location(word));
    }
    return Reply::with(std::move(found));
}

Reply outline(const Query& query) {
    const Snapshot& snapshot = *query.file.document().latest();
    const Places places = query.file.places();
    Json symbols = Json::array();
    for (const OutlineEntry& entry :
         snapshot.scanner_file ? scanner_outline(*snapshot.scanner_file) : grammar_outline(*snapshot.syntax)) {
        Json& symbol = symbols.emplace_back(Json{{"name", entry.name}, {"kind", entry.kind}});
        if (places.abilities.nested_outline) {
            symbol["range"] = places.range(entry.whole);
            symbol["selectionRange"] = places.range(entry.name_span);
        } else {
            symbol["location"] = places.location(entry.whole);
        }
    }
    return Reply::with(std::move(symbols));
}

}  // namespace viable::lsp
