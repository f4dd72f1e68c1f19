// A tree as its brackets alone: "(a + (b * c))". It outlives renamed nonterminals and added levels of rules.
#pragma once

#include <string>

#include "core/trace/trace.hpp"

namespace viable {

// A node with one part that has tokens gets no brackets. A token is its text, in quotes if it holds a bracket, a quote
// or a blank. Empty unless the parse came to its end.
std::string tree_shape(const Trace& trace);
// Empty if the two are one shape, however they are spaced; else what stands in each where they first differ.
std::string shape_difference(std::string_view expected, std::string_view found);

}  // namespace viable
