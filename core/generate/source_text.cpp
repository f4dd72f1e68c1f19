#include "core/generate/source_text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "core/scan/characters.hpp"
#include "core/support/utf8.hpp"

namespace viable {
namespace {

bool is_ascii_alphanumeric(char32_t character) {
    return (character >= '0' && character <= '9') || (character >= 'A' && character <= 'Z') ||
           (character >= 'a' && character <= 'z');
}

std::string word_for(char32_t character) {
    constexpr std::string_view signs = "!\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~ \n\t";
    constexpr std::array<std::string_view, signs.size()> words{
        "bang",      "quote",   "hash",     "dollar", "percent",  "ampersand", "prime",    "lparen",    "rparen",
        "star",      "plus",    "comma",    "minus",  "dot",      "slash",     "colon",    "semicolon", "less",
        "equals",    "greater", "question", "at",     "lbracket", "backslash", "rbracket", "caret",     "underscore",
        "backquote", "lbrace",  "bar",      "rbrace", "tilde",    "space",     "newline",  "tab"};
    const std::size_t found = character < 128 ? signs.find(static_cast<char>(character)) : std::string_view::npos;
    return found == std::string_view::npos ? fmt::format("u{:04X}", static_cast<std::uint32_t>(character))
                                           : std::string(words[found]);
}

// Compilers warn of characters that turn the direction of writing.
bool turns_writing(char32_t character) {
    return (character >= 0x202A && character <= 0x202E) || (character >= 0x2066 && character <= 0x2069);
}

}  // namespace

std::string identifier_words(std::string_view text) {
    const bool wordy = std::any_of(text.begin(), text.end(), [](char byte) { return is_ascii_alphanumeric(byte); });
    std::string words;
    bool gap = false;
    for (std::size_t at = 0; at < text.size() && words.size() < 80;) {
        const char32_t character = next_character(text, at);
        const bool plain = is_ascii_alphanumeric(character);
        if (wordy && character < 128 &&
            std::string_view("_- .<>").find(static_cast<char>(character)) != std::string_view::npos) {
            gap = true;
            continue;
        }
        if ((gap || !plain) && !words.empty()) words += '_';
        words += plain ? std::string(1, static_cast<char>(character)) : word_for(character);
        gap = !plain;
    }
    return words.empty() ? "empty" : words;
}

std::string NamePool::claim(const std::string& wanted) {
    std::string name = wanted;
    while (!taken_.emplace(name, 1).second) name = fmt::format("{}_{}", wanted, ++taken_[wanted]);
    return name;
}

std::string cpp_string(std::string_view text) {
    std::string literal = "\"";
    for (const char byte : text) {
        const auto code = static_cast<unsigned char>(byte);
        if (code < ' ' || code > '~') {
            literal += fmt::format("\\{:03o}", code);
            continue;
        }
        if (byte == '"' || byte == '\\' || (byte == '?' && literal.back() == '?')) literal += '\\';
        literal += byte;
    }
    return literal + '"';
}

std::string java_escaped(char32_t character) {
    const auto code = static_cast<std::uint32_t>(character);
    if (code == '\n') return "\\n";
    if (code == '"' || code == '\\') return {'\\', static_cast<char>(code)};
    if (code < ' ') return fmt::format("\\{:03o}", code);
    if (code <= '~') return {static_cast<char>(code)};
    if (code <= 0xFFFF) return fmt::format("\\u{:04X}", code);
    return fmt::format("\\u{:04X}\\u{:04X}", 0xD800 + ((code - 0x10000) >> 10U), 0xDC00 + (code & 0x3FFU));
}

std::string cpp_comment(std::string_view text) {
    const std::string visible = visible_text(text, 200);
    std::string comment;
    for (std::size_t at = 0; at < visible.size();) {
        const char32_t character = next_character(visible, at);
        if (character == '/' && comment.ends_with("??")) comment += ' ';
        append_character(comment, turns_writing(character) ? replacement_character : character);
    }
    const std::size_t last = comment.find_last_not_of(' ');
    // A backslash at its end would join the next line to it.
    return last != std::string::npos && comment[last] == '\\' ? comment + " (backslash)" : comment;
}

std::string java_comment(std::string_view text) {
    const std::string visible = visible_text(text, 200);
    std::string comment;
    for (std::size_t at = 0; at < visible.size();) {
        const char32_t character = next_character(visible, at);
        comment += character == '"' ? "\"" : java_escaped(character);  // Java reads escapes even in comments
    }
    return comment;
}

std::string wrapped_list(const std::vector<std::string>& items) {
    constexpr std::size_t width = 116;
    std::string text = "   ";
    std::size_t line_start = 0;
    for (const std::string& item : items) {
        if (&item != items.data() && text.size() - line_start + item.size() + 2 > width) {
            line_start = text.size() + 1;
            text += "\n   ";
        }
        text.append(" ").append(item).append(",");
    }
    return text;
}

}  // namespace viable
