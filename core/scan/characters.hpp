// Sets of Unicode characters.
#pragma once

#include <compare>
#include <string>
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
// Adds the other case of Latin-1, Greek and Cyrillic letters.
CharacterSet with_both_cases(const CharacterSet& set);

// As a pattern would write it: "a", "[0-9a-f]", "[^\n]". The set must be normalised.
std::string characters_text(const CharacterSet& set);
// With escapes in place of control characters, and cut after `most` characters.
std::string visible_text(std::string_view text, std::size_t most = 40);

}  // namespace viable
