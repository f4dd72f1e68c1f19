#include "core/notation/common/textbook.hpp"

#include <algorithm>
#include <array>

#include "core/notation/common/lexical.hpp"
#include "core/notation/common/mapped_text.hpp"
#include "core/support/text.hpp"

namespace viable::notation {

std::size_t arrow_end(std::string_view text, std::size_t at) {
    const char first = char_at(text, at);
    if (is_ascii(first) && first != '-' && first != ':' && first != '=') return at;
    // The last three are what becomes of the arrows of a slide's Symbol and Wingdings fonts.
    for (const std::string_view arrow : {"->", "→", "⟶", "::=", ":=", ":",   "-->", "=>",   "⇒", "⟹",      "➔",
                                         "➝",  "⩴", "≔", "➞",   "➜",  "⭢", "⇨",   "🡪", "®", "\uF0E8", "\uF0E0"}) {
        if (text_at(text, at, arrow)) return at + arrow.size();
    }
    return at;
}

std::size_t loose_literal_end(std::string_view text, std::size_t at) {
    const char quote = char_at(text, at);
    if (!is_quote(quote)) return nowhere;
    const char after = char_at(text, at + 3);
    const bool odd_one = char_at(text, at + 1) == '\\' || char_at(text, at + 1) == quote;
    if (odd_one && char_at(text, at + 2) == quote &&
        (after == '\0' || is_space(after) || std::string_view(";,.|)]}").find(after) != nowhere)) {
        return at + 3;
    }
    return quoted_end(text, at);
}

std::string loose_literal_text(std::string_view literal) {
    // A backslash that starts no usual escape stands for itself, as in "\d".
    std::string escaped;
    for (std::size_t at = 0; at < literal.size(); ++at) {
        escaped += literal[at];
        if (literal[at] != '\\') continue;
        escaped += at + 2 < literal.size() && is_one_of(literal[at + 1], "\\'\"abfnrtvxu0123") ? literal[++at] : '\\';
    }
    return unquoted(escaped);
}

std::size_t angle_name_end(std::string_view text, std::size_t at) {
    if (char_at(text, at) != '<' || !is_word(char_at(text, at + 1))) return nowhere;
    const std::size_t close =
        skip_while(text, at + 1, [](char c) { return c != '<' && c != '>' && c != '|' && c != '\n'; });
    return char_at(text, close) == '>' && !is_space(text[close - 1]) && text[close - 1] != '-' ? close + 1 : nowhere;
}

std::string tidy_name(std::string_view written) {
    if (written.size() < 3 || written.front() != '<' || written.back() != '>') return std::string(written);
    std::string name = "<";
    for (const char c : trimmed(written.substr(1, written.size() - 2))) {
        if (!is_space(c) || name.back() != ' ') name += is_space(c) ? ' ' : c;
    }
    return name + '>';
}

bool is_empty_sign(std::string_view word) {
    constexpr std::array<std::string_view, 10> signs{"ε", "ϵ", "ɛ", "𝜀", "𝜖", "λ", "Λ", "%empty", "\"\"", "''"};
    return std::find(signs.begin(), signs.end(), word) != signs.end();
}

bool is_empty_word(std::string_view word) {
    if (word.size() > 2 && word.front() == '<' && word.back() == '>') word = word.substr(1, word.size() - 2);
    if (word.size() > 8) return false;
    const std::string lower = ascii_lower(word);
    return lower == "epsilon" || lower == "eps" || lower == "lambda" || lower == "empty" || is_empty_sign(word);
}

bool is_ellipsis(std::string_view word) {
    return word == "..." || word == "…" || word == ".." || word == "⋯";
}

bool may_mean_empty(std::string_view word) {
    return word == "e" || word == "null" || word == "NULL" || word == "^" || word == "#" || word == "€";
}

bool is_textbook_name(std::string_view name) {
    // A bullet would be passed over at the start of a line.
    if (name.empty() || name.starts_with("•") || is_empty_sign(name) || has_typography(name)) return false;
    for (std::size_t at = 0; at < name.size(); ++at) {
        if (arrow_end(name, at) > at || text_at(name, at, "…") || text_at(name, at, "⟨")) return false;
    }
    if (angle_name_end(name, 0) == name.size()) return tidy_name(name) == name && name.find_first_of("#/\"") == nowhere;
    const std::string_view stem = name.substr(0, name.find_last_not_of('\'') + 1);
    const std::size_t end = skip_while(stem, 0, [](char c) { return is_word(c) || c == '-'; });
    return !stem.empty() && end == stem.size() && is_word(stem.front()) && is_word(stem.back()) &&
           stem.find("--") == nowhere;
}

std::string loose_literal(std::string_view text) {
    // What starts as "\"" may be read as a backslash, and " a " as three symbols.
    std::string literal = in_quotes(text, text.size() > 1 && text[0] == '"' ? '\'' : '"');
    if (text.size() > 2 && text.front() == ' ' && text.back() == ' ') literal.replace(1, 1, "\\040");
    return without_typography(literal) ? with_typography_escaped(literal) : literal;
}

}  // namespace viable::notation
