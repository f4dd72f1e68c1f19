#pragma once

#include <vector>

#include "core/diagram/graph/box_graph.hpp"

namespace viable::diagram {

// Each box's column, or row if the graph runs down. As in books, it is the distance from the start, which keeps a
// picture far shorter than making every edge point forwards would.
std::vector<int> ranks_of(const BoxGraph& graph);

// The direction in which the graph comes nearest to the shape of a page or a screen.
Direction best_direction(const BoxGraph& graph);

}  // namespace viable::diagram
