#pragma once

#include <string>

#include "core/trace/trace.hpp"

namespace viable {

// For an error at which no token at all could come next: why not, as a clause that follows "since". It looks at no more
// than the top of the stack.
std::string dead_stack_reason(const Trace& trace, const ParseError& error);

}  // namespace viable
