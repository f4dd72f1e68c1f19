// What a generated parser printed under Bison's yydebug or Lemon's ParseTrace, among any other output.
#pragma once

#include <optional>
#include <vector>

#include "core/support/source.hpp"
#include "core/syntax/parser_traits.hpp"

namespace viable {

struct LogEvent {
    enum class Kind { read, shift, reduce, enter, pop, discard, error, cleanup };
    Kind kind = Kind::read;
    // From a token's name to the end of the line, since only a grammar can tell where the name ends. For a reduction
    // Lemon's text of the rule; else the words that were recognised.
    Span span;
    std::uint32_t number = 0;  // of the rule or the state
    // Of Bison's reductions, as far as it printed them. Each is as a token's span.
    std::vector<Span> right_side;
    Span left_side;
};

struct ParserLog {
    RuntimeKind generator = RuntimeKind::bison;
    bool splits = false;  // a GLR parser went two ways
    std::vector<std::vector<LogEvent>> parses;
};

// Whether the text has lines of such a log.
bool looks_like_log(std::string_view text);
// Throws Failure if it has none.
ParserLog read_log(std::string_view text);

}  // namespace viable
