// Character classes in EBNF: telling "[a-z]" from an option, and making disjoint terminals of them.
#pragma once

#include <map>
#include <optional>
#include <string_view>
#include <vector>

#include "core/notation/common/builder.hpp"
#include "core/notation/ebnf/lexer.hpp"

namespace viable::notation {

enum class Bracket { option, unclear, characters };

// For what stands between "[" and the next "]" on its line. A lone word such as "eE" is unclear.
Bracket classify_bracket(std::string_view inner);
// Empty if a range runs from high to low.
CharacterSet class_members(std::string_view inner);
// "#x41", and moves past it.
std::optional<char32_t> read_code_point(std::string_view text, std::size_t& at);
std::optional<char32_t> only_character(std::string_view text);

// A character can be only one terminal, so classes are cut wherever they overlap each other or a quoted character.
class CharacterTerminals {
public:
    CharacterTerminals(const std::vector<EbnfToken>& tokens, DraftBuilder& builder);
    const std::vector<DraftSymbolId>& terminals_of(const EbnfToken& token);

private:
    std::vector<std::size_t> intervals_of(const CharacterSet& ranges) const;

    DraftBuilder* builder_;
    std::vector<char32_t> cuts_;         // where each interval starts
    std::vector<std::size_t> piece_of_;  // by interval
    std::map<std::size_t, CharacterSet> pieces_;
    std::map<CharacterSet, std::vector<DraftSymbolId>> terminals_;
};

}  // namespace viable::notation
