// Sets of Unicode characters, and how a token pattern writes characters.
#pragma once

#include <compare>
#include <string>
#include <string_view>
#include <vector>

namespace viable {

inline constexpr char32_t last_character = 0x10FFFF;

// Both ends are included.
struct CharacterRange {
    char32_t first = 0;
    char32_t last = 0;

    auto operator<=>(const CharacterRange&) const = default;
};

// Ascending, with gaps between the ranges, once normalised.
using CharacterSet = std::vector<CharacterRange>;

CharacterSet normalised(CharacterSet set);
// The set must be normalised.
CharacterSet complement(const CharacterSet& set);

// A bracket expression, negated if that is shorter. The set must be normalised.
std::string bracket_pattern(const CharacterSet& set);
// The pattern that matches just this text.
std::string literal_pattern(std::string_view text);

}  // namespace viable
