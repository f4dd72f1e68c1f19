#pragma once

#include "core/diagram/graph/box_graph.hpp"

namespace viable::diagram {

// What the marks of a state graph mean, for those that it has. Its entries fill rows of at most this width.
Scene legend_of(const BoxGraph& graph, double width);

}  // namespace viable::diagram
