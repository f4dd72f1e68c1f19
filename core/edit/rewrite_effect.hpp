// What a transformation or a conversion does to the states and conflicts of a grammar.
#pragma once

#include <cstddef>

#include "core/table/analysis.hpp"

namespace viable {

// The options under which the analysis read its text, with the notation and the numbering that it settled on.
// The analysis must have a grammar.
ReadOptions settled_options(const Analysis& analysis);

// How a text fares under the method. Read the text before and after under one numbering, or the count of states
// changes by the notation alone. A text with no table for any reason counts as past the limit.
Classification classify_text(const Source& source, ReadOptions options, Method method, std::size_t max_states,
                             Control control = {});

}  // namespace viable
