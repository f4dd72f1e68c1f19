// Graphs and trees as source for tools that do their own layout. Listed edges are written as ordinary ones.
#pragma once

#include <string>
#include <vector>

#include "core/diagram/graph/box_graph.hpp"
#include "core/diagram/trees/tree.hpp"

namespace viable::diagram {

std::string dot_text(const BoxGraph& graph, Palette palette = Palette::light);
std::string dot_text(const std::vector<CaptionedTree>& trees, Palette palette = Palette::light);
std::string mermaid_text(const BoxGraph& graph, Palette palette = Palette::light);

}  // namespace viable::diagram
