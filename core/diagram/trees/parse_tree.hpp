#pragma once

#include <cstddef>

#include "core/diagram/trees/tree.hpp"
#include "core/trace/trace.hpp"

namespace viable::diagram {

inline constexpr std::size_t most_tree_nodes = 200'000;

// As it stands at the end of the parse. Throws LimitExceeded past the limit above, and Failure if there is no tree.
Tree parse_tree(const Trace& trace);

}  // namespace viable::diagram
