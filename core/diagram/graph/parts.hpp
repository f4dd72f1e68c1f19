// The pieces that draw() puts together.
#pragma once

#include "core/diagram/graph/box_graph.hpp"

namespace viable::diagram {

Part box_part(const Box& box, const Rect& area, Direction direction);
// Of the glow around a marked box.
double halo_width(const Box& box);
// Its tip stops `gap` short of the route's end.
Part edge_part(const Edge& edge, const Route& route, double gap);

}  // namespace viable::diagram
