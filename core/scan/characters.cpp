#include "core/scan/characters.hpp"

#include <fmt/core.h>

#include <cstdint>

#include "core/notation/common/lexical.hpp"
#include "core/support/utf8.hpp"

namespace viable {
namespace {

void append_visibly(std::string& text, char32_t character) {
    const bool control = character < ' ' || (character >= 0x7F && character <= 0xA0);
    const bool unprintable = (character >= 0xD7FF && character <= 0xF8FF) || (character & 0xFFFEU) == 0xFFFE;
    if (character == '\n') {
        text += "\\n";
    } else if (character == '\t') {
        text += "\\t";
    } else if (character == '\r') {
        text += "\\r";
    } else if (control || unprintable) {
        text += fmt::format("\\u{{{:X}}}", static_cast<std::uint32_t>(character));
    } else {
        append_character(text, character);
    }
}

void append_member(std::string& text, char32_t character) {
    if (character == ' ') {
        text += "␣";
        return;
    }
    if (character == ']' || character == '\\' || character == '-' || character == '^') text += '\\';
    append_visibly(text, character);
}

}  // namespace

std::string characters_text(const CharacterSet& set) {
    std::string text;
    if (set.size() == 1 && set[0].first == set[0].last) {
        if (set[0].first == ' ') return "␣";
        append_visibly(text, set[0].first);
        return text;
    }
    const bool negated = !set.empty() && set.back().last == last_character;
    const CharacterSet members = negated ? complement(set) : set;
    if (negated && members.empty()) return "any";
    for (const CharacterRange& range : members) {
        append_member(text, range.first);
        if (range.last > range.first + 1) text += '-';
        if (range.last > range.first) append_member(text, range.last);
    }
    return (negated ? "[^" : "[") + text + ']';
}

std::string visible_text(std::string_view text, std::size_t most) {
    std::string shown;
    std::size_t at = 0;
    for (std::size_t count = 0; at < text.size() && count < most; ++count) {
        append_visibly(shown, next_character(text, at));
    }
    return at < text.size() ? shown + "…" : shown;
}

char32_t next_java_character(std::string_view text, std::size_t& at) {
    const std::size_t begin = at++;
    const std::size_t digits = std::min(text.find_first_not_of('u', at), text.size());
    const auto code = digits > at && digits + 4 <= text.size()
                          ? notation::parse_number("0x" + std::string(text.substr(digits, 4)))
                          : std::nullopt;
    // A backslash that is itself escaped begins nothing.
    if (!code || (begin - (text.find_last_not_of('\\', begin) + 1)) % 2 != 0) return '\\';
    at = digits + 4;
    return *code;
}

}  // namespace viable
