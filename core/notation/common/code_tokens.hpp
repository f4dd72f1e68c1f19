// The tokens of code in C, C++ or Java.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "core/support/source.hpp"

namespace viable::notation {

struct CodeToken {
    // A directive is a whole line of the preprocessor, with the lines that continue it.
    enum class Kind : std::uint8_t { word, number, character, string, sign, directive };
    Kind kind = Kind::sign;
    std::string_view text;
    std::uint32_t offset = 0;

    Span span() const { return make_span(offset, offset + text.size()); }
};

// Of a part of the text, without comments.
std::vector<CodeToken> code_tokens(std::string_view text, Span part);

// The place of the bracket that closes the one at `open`, or the number of tokens if none does.
std::size_t closing_bracket(const std::vector<CodeToken>& tokens, std::size_t open);

}  // namespace viable::notation
