// As much of a trace's tree as is worth drawing at one step. The time does not grow with the input.
#pragma once

#include <vector>

#include "core/trace/trace.hpp"

namespace viable {

struct ExcerptNode {
    static constexpr std::uint32_t no_parent = UINT32_MAX;
    NodeId node;
    std::uint32_t parent = no_parent;  // a place in the excerpt, before this one
    bool cut = false;                  // has children that are left out
    bool empty = false;                // made by an ε-rule
};

// Siblings are in order. A tree of more than `most` nodes is cut down to the levels nearest to where the parser works.
std::vector<ExcerptNode> tree_excerpt(const Trace& trace, std::size_t step, std::size_t most = 250);

// The first step at which the next token is the one at this offset of the input, or a later one.
std::size_t step_at_offset(const Trace& trace, std::size_t offset);

}  // namespace viable
