#include "core/explain/fixes/operators.hpp"

#include <array>

#include "core/grammar/display.hpp"
#include "core/support/text.hpp"

namespace viable {
namespace {

struct CustomaryLevel {
    Associativity associativity;
    std::string_view spellings;  // each between spaces
};

constexpr std::array<CustomaryLevel, 16> customary_levels{{
    {Associativity::left, " , ; comma semi semicolon "},
    {Associativity::right, " = := += -= *= /= <- assign "},
    {Associativity::right, " ? : -> => question colon arrow implies "},
    {Associativity::left, " || ∨ or oror lor "},
    {Associativity::left, " xor "},
    {Associativity::left, " && ∧ and andand land "},
    {Associativity::right, " not ¬ "},
    {Associativity::left, " | pipe bar bitor union "},
    {Associativity::left, " & amp bitand intersect "},
    {Associativity::left, " == != <> ≠ eq ne neq equal equals "},
    {Associativity::left, " < > <= >= ≤ ≥ lt gt le ge leq geq less greater relop "},
    {Associativity::left, " << >> shl shr lshift rshift "},
    {Associativity::left, " + - plus minus add sub addop "},
    {Associativity::left, " * / % × ÷ times mul mult star div divide slash mod mulop "},
    {Associativity::right, " ^ ** ↑ pow power caret "},
    {Associativity::left, " . ( [ ++ -- ! dot lparen lbracket lbrack "},
}};

std::optional<Precedence> level_spelt(const std::string& spelling) {
    for (std::uint32_t at = 0; at < customary_levels.size(); ++at) {
        const CustomaryLevel& level = customary_levels[at];
        if (level.spellings.find(' ' + spelling + ' ') != std::string_view::npos)
            return Precedence{at + 1, level.associativity};
    }
    return std::nullopt;
}

}  // namespace

std::optional<Precedence> customary_precedence(const Grammar& grammar, SymbolId token) {
    const std::string text = ascii_lower(terminal_text(grammar, token));
    if (const auto level = level_spelt(text)) return level;
    // With a prefix or a suffix, as in T_PLUS and PLUS_TK.
    if (const auto level = level_spelt(text.substr(text.find('_') + 1))) return level;
    return level_spelt(text.substr(0, text.rfind('_')));
}

}  // namespace viable
