#include "core/support/character_set.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdint>

namespace viable {
namespace {

// With a backslash if it is one of `signs`.
std::string pattern_character(char32_t character, std::string_view signs) {
    if (character == '\n' || character == '\t') return character == '\n' ? "\\n" : "\\t";
    if (character < ' ' || character > '~') return fmt::format("\\u{{{:X}}}", static_cast<std::uint32_t>(character));
    const char c = static_cast<char>(character);
    return signs.find(c) != std::string_view::npos ? std::string{'\\', c} : std::string{c};
}

std::string bracket_member(char32_t character) {
    return character == ' ' ? "\\u{20}" : pattern_character(character, "\\[]^-/");
}

}  // namespace

CharacterSet normalised(CharacterSet set) {
    std::sort(set.begin(), set.end());
    CharacterSet result;
    for (const CharacterRange& range : set) {
        if (!result.empty() && range.first <= result.back().last + 1) {
            result.back().last = std::max(result.back().last, range.last);
        } else {
            result.push_back(range);
        }
    }
    return result;
}

CharacterSet complement(const CharacterSet& set) {
    CharacterSet result;
    char32_t next = 0;
    for (const CharacterRange& range : set) {
        if (range.first > next) result.push_back({next, range.first - 1});
        next = range.last + 1;
    }
    if (next <= last_character) result.push_back({next, last_character});
    return result;
}

std::string bracket_pattern(const CharacterSet& set) {
    const CharacterSet others = complement(set);
    const bool negated = set.empty() || (!others.empty() && others.size() < set.size());
    std::string pattern = negated ? "[^" : "[";
    for (const auto& [first, last] : negated ? others : set) {
        pattern += bracket_member(first);
        if (last > first + 1) pattern += '-';
        if (last > first) pattern += bracket_member(last);
    }
    return pattern + ']';
}

std::string literal_pattern(std::string_view text) {
    std::string pattern;
    for (const char c : text) {
        const auto byte = static_cast<unsigned char>(c);
        pattern += byte < 128 ? pattern_character(byte, "\\.[]{}()*+?|^$") : std::string{c};
    }
    return pattern;
}

}  // namespace viable
