#include "core/notation/common/character_ranges.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/notation/common/lexical.hpp"

namespace viable::notation {
namespace {

std::string bracket_member(char32_t character) {
    if (character == '\n' || character == '\t') return character == '\n' ? "\\n" : "\\t";
    if (character <= ' ' || character > '~') return fmt::format("\\u{{{:X}}}", static_cast<std::uint32_t>(character));
    const char c = static_cast<char>(character);
    return is_one_of(c, "\\[]^-/") ? std::string{'\\', c} : std::string{c};
}

}  // namespace

CharacterRanges normalised(CharacterRanges ranges) {
    std::sort(ranges.begin(), ranges.end());
    CharacterRanges joined;
    for (const auto& [first, last] : ranges) {
        if (first > last) continue;
        if (joined.empty() || first > joined.back().second + 1) joined.emplace_back(first, last);
        joined.back().second = std::max(joined.back().second, last);
    }
    return joined;
}

CharacterRanges complement(const CharacterRanges& ranges) {
    CharacterRanges others;
    char32_t next = 0;
    for (const auto& [first, last] : normalised(ranges)) {
        if (first > next) others.emplace_back(next, first - 1);
        next = last + 1;
    }
    if (next <= last_code_point) others.emplace_back(next, last_code_point);
    return others;
}

std::string bracket_pattern(const CharacterRanges& ranges) {
    const CharacterRanges members = normalised(ranges);
    const CharacterRanges others = complement(members);
    const bool negated = members.empty() || (!others.empty() && others.size() < members.size());
    std::string pattern = negated ? "[^" : "[";
    for (const auto& [first, last] : negated ? others : members) {
        pattern += bracket_member(first);
        if (last > first + 1) pattern += '-';
        if (last > first) pattern += bracket_member(last);
    }
    return pattern + ']';
}

}  // namespace viable::notation
