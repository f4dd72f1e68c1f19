// Sample input as the parser sees it.
#pragma once

#include <memory>
#include <vector>

#include "core/grammar/grammar.hpp"
#include "core/support/source.hpp"

namespace viable {

struct Token {
    SymbolId terminal;  // none for text that is no token, which the parser meets as a syntax error
    Span span;          // empty for the end of input, and for a terminal that the scanner supplies

    bool operator==(const Token&) const = default;
};

struct Input {
    Source source{""};
    std::vector<Token> tokens;  // the last one, and no other, is the end of input

    std::string_view text_of(const Token& token) const { return source.slice(token.span); }
};

using InputPtr = std::shared_ptr<const Input>;

}  // namespace viable
