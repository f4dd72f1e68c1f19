// Settles the tokens that a scanner left open, by what the parser can take.
#pragma once

#include "core/scan/input.hpp"
#include "core/table/analysis.hpp"

namespace viable {

// Each keeps its first candidate unless the parser then soon fails, and gets further with another. So in "size_t n;"
// a name becomes a type's. The analysis must have a table.
InputPtr settle_open_tokens(const Analysis& analysis, InputPtr input, Control control = {});

}  // namespace viable
