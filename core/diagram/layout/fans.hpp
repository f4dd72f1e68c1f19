#pragma once

#include "core/diagram/graph/box_graph.hpp"

namespace viable::diagram {

// In a graph that runs right, redraws the edges from each column to the next as even fans: side by side out of the
// right of one box, and level into the left of the other, with room for the label. Graphviz aims at the centres of
// boxes, so with wide ones its edges cross and leave by the top.
void draw_fans(const BoxGraph& graph, const std::vector<int>& ranks, Placement& placement);

}  // namespace viable::diagram
