// What an editor needs to colour a grammar.
#pragma once

#include <string_view>
#include <vector>

#include "core/notation/notation.hpp"

namespace viable {

enum class HighlightKind { comment, directive, left_side, symbol, literal, number, type, code, pattern, punctuation };

struct Highlight {
    Span span;
    HighlightKind kind = HighlightKind::symbol;
};

// In order and without overlaps, for any text however broken. Only blanks lie between them.
std::vector<Highlight> highlight(std::string_view text, Format format);

// Either may be empty: `line` runs to the end of its line, `open` to `close`.
struct CommentSyntax {
    std::string_view line;
    std::string_view open;
    std::string_view close;
};

CommentSyntax comment_syntax(Format format);

}  // namespace viable
