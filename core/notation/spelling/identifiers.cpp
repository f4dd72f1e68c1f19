#include "core/notation/spelling/identifiers.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/notation/common/lexical.hpp"
#include "core/support/text.hpp"
#include "core/support/utf8.hpp"

namespace viable::notation {
namespace {

std::string sign_name(char32_t sign) {
    constexpr std::string_view signs = "+-*/%=<>!&|^~?:;,.()[]{}@#$\\'\"`\n\t\r ";
    // clang-format off
    constexpr std::array<std::string_view, signs.size()> names{
        "PLUS", "MINUS", "STAR", "SLASH", "PERCENT", "EQUAL", "LESS", "GREATER", "BANG", "AMPERSAND", "BAR", "CARET",
        "TILDE", "QUESTION", "COLON", "SEMICOLON", "COMMA", "DOT", "LPAREN", "RPAREN", "LBRACKET", "RBRACKET", "LBRACE",
        "RBRACE", "AT", "HASH", "DOLLAR", "BACKSLASH", "APOSTROPHE", "QUOTE", "BACKQUOTE", "NEWLINE", "TAB", "CR", "SPACE"};
    // clang-format on
    const std::size_t known = sign < 128 ? signs.find(static_cast<char>(sign)) : nowhere;
    return known != nowhere ? std::string(names.at(known)) : fmt::format("U{:04X}", static_cast<std::uint32_t>(sign));
}

// What a sign means in the name of a nonterminal, outside quotes.
std::string phrase_word(char32_t sign) {
    switch (sign) {
        case '+':
        case '*': return "list";
        case '?': return "opt";
        case '|': return "or";
        case '\'': return "prime";
        case U'⟨':
        case U'⟩':
        case U'∖':
        case U'ε': return "";
        default: return sign < 128 ? "" : ascii_lower(sign_name(sign));
    }
}

}  // namespace

std::string identifier_for(std::string_view text, bool terminal) {
    if (text.size() > 2 && text.front() == '<' && is_word(text[1]) && text.back() == '>')
        text = text.substr(1, text.size() - 2);
    const auto is_plain = [](char c) { return is_word(c) && is_ascii(c); };
    const bool has_words = std::any_of(text.begin(), text.end(), is_plain);
    std::vector<std::string> words;
    bool in_quotes = false;
    for (std::size_t at = 0; at < text.size() && words.size() < 8;) {
        if (const std::size_t end = skip_while(text, at, is_plain); end > at) {
            words.emplace_back(text.substr(at, end - at));
            at = end;
            continue;
        }
        const char32_t sign = next_character(text, at);
        if (!terminal && sign == '"') {
            in_quotes = !in_quotes;
        } else if (terminal ? !has_words || (sign != ' ' && sign != '-') : in_quotes) {
            words.push_back(terminal ? sign_name(sign) : ascii_lower(sign_name(sign)));
        } else if (!terminal && !phrase_word(sign).empty()) {
            words.push_back(phrase_word(sign));
        }
    }
    const std::string name = join(words, "_");
    return is_lower(char_at(name, 0)) || is_upper(char_at(name, 0)) ? name : (terminal ? "T" : "n") + name;
}

std::string identifier_for(const SymbolInfo& symbol) {
    if (symbol.role == SymbolRole::action)
        return "action_" + symbol.name.substr(symbol.name.find_last_not_of("0123456789") + 1);
    if (symbol.role == SymbolRole::end && symbol.name == "$end") return "END";
    if (symbol.terminal && symbol.literal.empty() && symbol.name.size() > 2 && symbol.name[0] == '[') {
        return "chars_" + identifier_for(symbol.name.substr(1, symbol.name.size() - 2), true);
    }
    const bool by_text = !symbol.literal.empty() && is_quote(symbol.name[0]);
    return by_text ? ascii_upper(identifier_for(symbol.literal, true)) : identifier_for(symbol.name, symbol.terminal);
}

}  // namespace viable::notation
