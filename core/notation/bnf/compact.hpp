// Symbols that are written without spaces between them, as in "E->E+T|T" and "S -> aSb".
#pragma once

#include <set>
#include <string_view>
#include <vector>

#include "core/notation/bnf/outline.hpp"

namespace viable::notation {

class WordSplitter {
public:
    // `declared` are the names in directives. Decides from the whole grammar how its words are read.
    WordSplitter(std::string_view text, const BnfOutline& outline, const std::vector<std::string_view>& declared);

    // The symbols of a word that is not quoted.
    std::vector<Span> split(const BnfWord& word, Problems& problems) const;

    // Whether it splits words into letters although the text has spaces between some symbols.
    bool is_unsure() const { return is_unsure_; }

private:
    enum class Spacing {
        spaced,  // each word is a symbol
        signs,   // signs are glued to names: "(E)"
        compact  // each character is a symbol
    };
    Spacing guess_spacing(const BnfOutline& outline);
    bool is_whole(std::string_view word) const;
    bool glues_sign_to_left_side(std::string_view word) const;
    bool glues_letters_to_left_side(std::string_view word) const;
    std::size_t longest_name(std::string_view word, std::size_t at) const;
    std::size_t symbol_end(std::string_view word, std::size_t at, Spacing spacing) const;

    std::string_view text_;
    std::set<std::string_view> left_sides_;
    std::set<std::string_view> names_;  // those and the declared ones

    bool angled_left_sides_ = false;
    Spacing spacing_ = Spacing::spaced;
    bool is_unsure_ = false;
};

}  // namespace viable::notation
