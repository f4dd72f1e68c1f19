// The automaton of a construction as it stands after one step. Every step gives boxes of the same sizes, so one
// layout serves them all, and nothing jumps as the automaton grows.
#pragma once

#include "core/diagram/graph/box_graph.hpp"
#include "core/teach/construction.hpp"

namespace viable::diagram {

// Boxes are in the order of the states.
BoxGraph construction_graph(const teach::Construction& construction, teach::StepId step);

}  // namespace viable::diagram
