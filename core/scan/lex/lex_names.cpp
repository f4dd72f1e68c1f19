#include "core/scan/lex/lex_names.hpp"

#include <algorithm>
#include <map>

#include "core/notation/common/lexical.hpp"
#include "core/support/control.hpp"

namespace viable {
namespace {

bool is_in_lex_name(char c) {
    return notation::is_word(c) || c == '-';
}

// Each name in braces, but for those in quotes and brackets, which are plain characters.
std::vector<Span> names_in_pattern(std::string_view text, Span pattern, bool brackets_nest) {
    std::vector<Span> names;
    bool is_quoted = false;
    int depth = 0;
    for (std::size_t at = pattern.begin; at < pattern.end; ++at) {
        const char c = text[at];
        if (c == '\\') {
            ++at;
        } else if (c == '"' && (depth == 0 || brackets_nest)) {
            is_quoted = !is_quoted;
        } else if (is_quoted) {
            continue;
        } else if (c == '[' && (depth == 0 || brackets_nest || notation::char_at(text, at + 1) == ':')) {
            ++depth;
        } else if (c == ']' && depth > 0) {
            --depth;
        } else if (c == '{' && (depth == 0 || brackets_nest)) {
            const std::size_t begin = notation::skip_blanks(text, at + 1);
            names.push_back(make_span(begin, notation::skip_while(text, begin, is_in_lex_name)));
        }
    }
    return names;
}

std::vector<Span> words_of_kind(const LexFile& file, SyntaxKind kind) {
    std::vector<Span> words;
    for (const SyntaxToken& token : file.tokens) {
        if (token.kind != kind) continue;
        for (const Span word : notation::code_words(file.source->slice(token.span)))
            words.push_back({token.span.begin + word.begin, token.span.begin + word.end});
    }
    return words;
}

bool same_lex_rules(const LexFile& one, const LexFile& other) {
    const auto parts = [](const LexRule& rule) {
        const LexPattern pattern = rule.pattern.value_or(LexPattern());
        return std::tuple(rule.conditions, pattern.head, pattern.tail, pattern.at_line_start);
    };
    return std::ranges::equal(one.rules, other.rules, {}, parts, parts);
}

}  // namespace

std::vector<Span> words_in_code(const LexFile& file) {
    return words_of_kind(file, SyntaxKind::code);
}

std::vector<LexName> lex_names(const LexFile& file) {
    const Source& source = *file.source;
    std::vector<LexName> names;
    std::map<std::pair<LexName::Kind, std::string_view>, std::size_t> known;
    const auto declare = [&](LexName::Kind kind, Span place, Span pattern) {
        const auto [entry, is_new] = known.try_emplace({kind, source.slice(place)}, names.size());
        if (is_new) names.push_back({kind, std::string(source.slice(place))});
        names[entry->second].pattern = pattern;
        names[entry->second].places.push_back(place);
    };
    const auto use = [&](LexName::Kind kind, Span place) {
        if (const auto entry = known.find({kind, source.slice(place)}); entry != known.end())
            names[entry->second].places.push_back(place);
    };
    for (std::size_t at = 0; at + 1 < file.tokens.size(); ++at) {
        if (file.tokens[at].kind == SyntaxKind::left_side && file.tokens[at + 1].kind == SyntaxKind::pattern)
            declare(LexName::Kind::pattern, file.tokens[at].span, file.tokens[at + 1].span);
    }
    for (const Span place : file.declared_conditions) declare(LexName::Kind::condition, place, {});
    for (const SyntaxToken& token : file.tokens) {
        if (token.kind != SyntaxKind::pattern) continue;
        for (const Span place : names_in_pattern(source.text(), token.span, file.is_jflex))
            use(LexName::Kind::pattern, place);
    }
    for (const Span place : words_of_kind(file, SyntaxKind::type)) use(LexName::Kind::condition, place);
    for (const Span place : words_in_code(file)) {
        // In "yybegin(STRING); return sym.STRING;" the second is a token.
        if (place.begin == 0 || source.text()[place.begin - 1] != '.') use(LexName::Kind::condition, place);
    }
    for (LexName& name : names) std::ranges::sort(name.places.begin() + 1, name.places.end(), {}, &Span::begin);
    return names;
}

std::vector<TextEdit> rename_in_scanner(const LexFile& file, const LexName& name, const std::string& new_name) {
    const Source& source = *file.source;
    if (has_errors(file.diagnostics)) throw Failure("the text has errors, which must be mended first");
    const bool is_condition = name.kind == LexName::Kind::condition;
    const auto fits = [&](char c) { return is_condition || file.is_jflex ? notation::is_word(c) : is_in_lex_name(c); };
    if (new_name.empty() || notation::is_digit(new_name[0]) || !std::ranges::all_of(new_name, fits))
        throw Failure("“" + new_name + "” is not a name that a scanner can have");
    const auto is_namesake = [&](const LexName& other) { return other.kind == name.kind && other.name == new_name; };
    const auto is_spelt_so = [&](Span word) { return source.slice(word) == new_name; };
    if (std::ranges::any_of(lex_names(file), is_namesake) ||
        (is_condition && std::ranges::any_of(words_in_code(file), is_spelt_so)))
        throw Failure("the scanner uses the name " + new_name + " already");
    std::vector<TextEdit> edits;
    edits.reserve(name.places.size());
    for (const Span place : name.places) edits.push_back({place, new_name});
    const LexFilePtr renamed =
        read_lex_file(std::make_shared<const Source>(apply_edits(source.text(), edits), source.path()));
    if (has_errors(renamed->diagnostics) || renamed->conditions.size() != file.conditions.size() ||
        !same_lex_rules(file, *renamed))
        throw Failure("the text would be read as another scanner");
    return edits;
}

}  // namespace viable
