#pragma once

#include "core/diagram/graph/box_graph.hpp"
#include "core/support/control.hpp"

namespace viable::diagram {

// Moves each label right beside its own edge, to where it touches nothing else and is far from other edges.
// Graphviz keeps room for labels, but often routes their edges elsewhere.
void place_labels(const BoxGraph& graph, Placement& placement, Control control);

}  // namespace viable::diagram
