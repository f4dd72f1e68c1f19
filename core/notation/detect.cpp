#include <algorithm>

#include "core/notation/common/lexical.hpp"
#include "core/notation/common/mapped_text.hpp"
#include "core/notation/notation.hpp"
#include "core/support/text.hpp"

namespace viable {
namespace {

using namespace notation;

// Stops at the first sign of either, so a large file is not read to its end.
std::optional<Format> yacc_or_lemon(std::string_view text) {
    for (std::size_t at = 0; (at = skip_space_and_comments(text, at)) < text.size();) {
        const char c = text[at];
        if (text_at(text, at, "%%") || text_at(text, at, "%{")) return Format::yacc;
        if (text_at(text, at, "::=")) return Format::lemon;
        if (text_at(text, at, "/*")) break;  // never closed
        if (is_word(c)) {
            at = skip_while(text, at, is_word);
        } else {
            const std::size_t end = c == '{' ? code_end(text, at) : is_quote(c) ? quoted_end(text, at) : nowhere;
            if (c == '{' && end == nowhere) break;
            at = end == nowhere ? at + 1 : end;
        }
    }
    return {};
}

template <class Test>
std::size_t count_lines(std::string_view text, Test test) {
    std::size_t count = 0;
    for (std::size_t at = 0; at < text.size(); at = line_end(text, at) + 1) {
        if (test(trimmed(text.substr(at, line_end(text, at) - at)))) ++count;
    }
    return count;
}

bool has_line_from(std::string_view text, std::initializer_list<std::string_view> starts) {
    return 0 < count_lines(text, [&](std::string_view line) {
               return std::any_of(starts.begin(), starts.end(),
                                  [&](std::string_view start) { return line.starts_with(start); });
           });
}

bool holds(std::string_view text, std::string_view part) {
    return text.find(part) != nowhere;
}

// Whether the first word is this one, and the sign follows it.
bool opens_with(std::string_view text, std::string_view word, char sign) {
    const std::size_t first = skip_space_and_comments(text, 0);
    return text_at(text, first, word) && char_at(text, skip_space_and_comments(text, first + word.size())) == sign;
}

// "name ::= Name name(A).", where textbooks would put a space before the full stop or use other signs.
bool looks_like_lemon(std::string_view text) {
    if (!holds(text, "::=")) return false;
    if (has_line_from(text,
                      {"%include", "%token_type", "%name", "%start_symbol", "%fallback", "%type", "%token_prefix"})) {
        return true;
    }
    const auto is_rule = [](std::string_view line) { return holds(line, "::="); };
    return count_lines(text, is_rule) == count_lines(text, [&](std::string_view line) {
               const std::size_t end = line.find('.');
               return is_rule(line) && is_lower(line[0]) && end != nowhere &&
                      line.substr(0, end).find_first_of("\"'<+*;,-{[") == nowhere;
           });
}

// Rules by "=", or by "::=" with a postfix operator that no textbook would glue to a symbol.
bool looks_like_ebnf(std::string_view text) {
    if (holds(text, "->") && !holds(text, "\"->\"") && !holds(text, "'->'")) return false;
    if (holds(text, "→") || holds(text, "⟶")) return false;
    const auto defines_by = [](std::string_view line, std::string_view sign) {
        const std::size_t end =
            skip_while(line, 0, [](char c) { return is_word(c) || c == ' ' || c == '\t' || c == '-'; });
        return end > 0 && text_at(line, end, sign);
    };
    const auto by_equals = [&](std::string_view line) { return defines_by(line, "=") && !defines_by(line, "=>"); };
    const auto by_colon = [&](std::string_view line) { return defines_by(line, ":") || line.starts_with("<"); };
    if (count_lines(text, by_equals) > count_lines(text, by_colon)) return true;
    return 0 < count_lines(text, [&](std::string_view line) {
               if (!defines_by(line, "::=") || line.find_first_of("\"'[") == nowhere) return false;
               for (std::size_t at = 1; at < line.size(); ++at) {
                   const char before = line[at - 1];
                   const bool glued = is_word(before) || before == ')' || before == ']';
                   if (glued && holds("*+?", line.substr(at, 1)) && (at + 1 == line.size() || line[at + 1] == ' '))
                       return true;
               }
               return false;
           });
}

bool looks_like_oopg(std::string_view text) {
    text = trimmed(text);
    while (text.starts_with('%')) text = trimmed(text.substr(line_end(text, 0)));
    const std::string_view first = trimmed(text.substr(0, line_end(text, 0)));
    return holds(first, ":=") && !holds(first, "::=") && holds(first, "BOF") && first.ends_with("EOF");
}

Format format_by_content(std::string_view text) {
    const std::string_view start = trimmed(text);
    if (start.starts_with("<?xml") || start.starts_with("<!") || start.starts_with("<bison-xml-report") ||
        (start.starts_with("<grammar") && holds(text, "</grammar>"))) {
        return Format::xml;
    }
    if (opens_with(text, "fsm", '(')) return Format::yacco;
    if (opens_with(text, "OPTIONS", '(') || start.starts_with("METASYMBOLS")) return Format::bobs;
    if (has_line_from(text, {"PARSER_BEGIN"})) return Format::javacc;
    if (has_line_from(text, {"%%", "%{"}) || (start.starts_with("%") && holds(text, " %%"))) return Format::yacc;
    if (holds(text, "::=") && has_line_from(text, {"non terminal", "nonterminal ", "nonterminal\t"}) &&
        has_line_from(text, {"terminal ", "terminal\t"})) {
        return Format::cup;
    }
    if (looks_like_oopg(text)) return Format::oopg;
    if (looks_like_lemon(text)) return Format::lemon;
    if (start.ends_with(";") && holds(text, "< =") && !holds(text, ">")) return Format::bobs;
    return looks_like_ebnf(text) ? Format::ebnf : Format::bnf;
}

}  // namespace

Format detect_format(const Source& source) {
    const std::size_t dot = source.path().rfind('.');
    const std::string suffix = dot == nowhere ? "" : ascii_lower(source.path().substr(dot + 1));
    if (suffix == "y") return yacc_or_lemon(source.text()).value_or(Format::yacc);
    if (suffix == "yy" || suffix == "ypp" || suffix == "yacc") return Format::yacc;
    if (suffix == "jj" || suffix == "jjt") return Format::javacc;
    if (suffix == "cfg") return Format::bnf;
    if (const auto named = format_named(suffix)) return *named;
    const std::optional<MappedText> plain = without_typography(source.text());
    const Format found = format_by_content(plain ? plain->text() : source.text());
    // A .txt file is bnf unless it bears the marks of another notation; a guess from its operators is not enough.
    return suffix == "txt" && found == Format::lemon && !holds(source.text(), "%") ? Format::bnf : found;
}

}  // namespace viable
