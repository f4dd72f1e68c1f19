// The steps and errors of a trace in plain text. No call takes longer for a longer input.
#pragma once

#include <string>

#include "core/trace/trace.hpp"

namespace viable {

// LR: "0 E 1 + 6". LL(1), top first: "T E′ $". At most `most` symbols, and "…" for the rest.
std::string stack_text(const Trace& trace, std::size_t step, std::size_t most = 12);
// The unread input: "* id $".
std::string input_text(const Trace& trace, std::size_t step, std::size_t most = 12);
// "shift 5", "reduce F → id"
std::string action_text(const Trace& trace, std::size_t step);
// The same for one of Trace::alternatives.
std::string choice_text(const Trace& trace, const Choice& choice);
// Why the parser does that, in a sentence or two.
std::string reason_text(const Trace& trace, std::size_t step);

// A node's symbol, and for a token its text where that says more: "id “count”".
std::string node_text(const Trace& trace, NodeId node);
// "unexpected *; expected ( or id"
std::string error_text(const Trace& trace, const ParseError& error);
// "Accepted.", or what went wrong and where.
std::string outcome_text(const Trace& trace);

}  // namespace viable
