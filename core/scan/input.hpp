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

// A token that the scanner's action left open.
struct OpenToken {
    std::uint32_t position = 0;    // in Input::tokens
    std::uint32_t candidates = 0;  // in Input::candidates
};

// How often something happened in a text, and where first.
struct Occurrences {
    std::size_t count = 0;
    Span first;

    void add(Span span) { first = count++ == 0 ? span : first; }
};

// What a scanner's file did not settle for one text.
struct ScanDoubts {
    Occurrences keywords;           // taken for the terminal that is spelt like them
    Occurrences open;               // that have several candidates
    Occurrences unclear;            // matches whose action was not understood
    Occurrences echoed;             // characters that no rule matches, which Flex prints and passes over
    Occurrences stopped;            // an end of input that has text after it
    Occurrences refused;            // matches whose action reports an error, or returns what the grammar lacks
    std::size_t refusing_line = 0;  // of the first such rule
};

struct Input {
    Source source{""};
    std::vector<Token> tokens;  // the last one, and no other, is the end of input
    std::vector<OpenToken> open_tokens;
    // The likeliest first. "None" among them means that there may be no token at all.
    std::vector<std::vector<SymbolId>> candidates;
    ScanDoubts doubts;
    bool is_listed = false;  // by a log or a list, so what stands between its tokens is not the user's text

    // From the first of these tokens up to the other.
    std::string text_between(std::size_t first, std::size_t end) const {
        if (first >= end) return {};
        if (!is_listed) return std::string(source.slice({tokens[first].span.begin, tokens[end - 1].span.end}));
        std::string text(text_of(tokens[first]));
        while (++first < end) text.append(" ").append(text_of(tokens[first]));
        return text;
    }

    std::string_view text_of(const Token& token) const { return source.slice(token.span); }
    static auto released_members(auto& self) { return std::tie(self.source, self.tokens); }
};

using InputPtr = std::shared_ptr<const Input>;

}  // namespace viable
