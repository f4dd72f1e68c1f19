#pragma once

#include <memory>

#include "core/diagram/automata/state_graph.hpp"

namespace viable::ui {

// The state graph as it is on the screen, for export. `selector` is null if there is none.
struct ShownGraph {
    std::shared_ptr<const diagram::Selector> selector;  // keeps its table alive
    diagram::Selection selection;
    diagram::GraphStyle style;
    diagram::BoxGraph graph;
    diagram::Placement placement;  // with the places of dragged states
    diagram::Rect visible;         // the part of the scene that the view shows
};

}  // namespace viable::ui
