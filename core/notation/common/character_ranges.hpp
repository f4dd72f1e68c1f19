// Sets of characters as sorted ranges, for the notations that have character classes.
#pragma once

#include <string>
#include <utility>
#include <vector>

namespace viable::notation {

// Both ends are included.
using CharacterRanges = std::vector<std::pair<char32_t, char32_t>>;

inline constexpr char32_t last_code_point = 0x10FFFF;

// Sorted, with overlapping and touching ranges joined.
CharacterRanges normalised(CharacterRanges ranges);
CharacterRanges complement(const CharacterRanges& ranges);
// A bracket expression, negated if that is shorter.
std::string bracket_pattern(const CharacterRanges& ranges);

}  // namespace viable::notation
