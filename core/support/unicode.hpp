// Case, width and normalisation, by Unicode's tables. Text is UTF-8; a malformed byte is kept as it is.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "core/support/character_set.hpp"

namespace viable {

// Equal for texts that differ only in case or in how accents are stored: "STRASSE" and "Straße". For comparing, not
// for showing.
std::string case_folded(std::string_view text);
// NFC: "e" and a combining acute accent become the one character "é".
std::string composed(std::string_view text);
// NFD, the reverse.
std::string decomposed(std::string_view text);

// The columns that a terminal gives it: two for "中", none for a combining accent, one for any ASCII character.
std::size_t display_width(std::string_view text);

// Adds the other cases of each letter, and normalises the set. ASCII letters match only each other, so "k" does not
// gain the Kelvin sign, nor "I" the dotless "ı".
CharacterSet with_both_cases(const CharacterSet& set);
// The characters whose general category begins so: "L" for letters, "Nd" for digits. Empty if there is none.
CharacterSet characters_of_category(std::string_view prefix);

}  // namespace viable
