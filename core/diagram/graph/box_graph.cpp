#include "core/diagram/graph/parts.hpp"

namespace viable::diagram {

Scene draw(const BoxGraph& graph, const Placement& placement) {
    Scene scene;
    scene.title = graph.title;
    scene.parts.reserve(graph.edges.size() + graph.boxes.size());
    for (std::size_t at = 0; at < graph.edges.size(); ++at) {
        const Edge& edge = graph.edges[at];
        if (edge.hidden || edge.listed || graph.boxes[edge.from].hidden || graph.boxes[edge.to].hidden) continue;
        scene.add(edge_part(edge, placement.edges[at], halo_width(graph.boxes[edge.to])));
    }
    for (std::size_t at = 0; at < graph.boxes.size(); ++at) {
        if (!graph.boxes[at].hidden) scene.add(box_part(graph.boxes[at], placement.boxes[at], graph.direction));
    }
    return scene;
}

}  // namespace viable::diagram
