#include "core/diagram/layout/fans.hpp"

#include <map>

namespace viable::diagram {
namespace {

// For the edges of one side of a box, which are in order from top to bottom.
double port_level(const Rect& box, std::size_t place, std::size_t count) {
    const double spacing = std::min(20.0, (box.height - 10) / static_cast<double>(count));
    return box.centre().y + (static_cast<double>(place) - static_cast<double>(count - 1) / 2) * spacing;
}

double head_room(const Edge& edge) {
    return edge.conflict ? 22 : 10;
}

struct Column {
    double left = 1e9;
    double right = -1e9;
    double lead_in = 0;  // the level stretch before it, for labels
    double lead_out = 0;
    bool only_fans = true;
};

}  // namespace

void draw_fans(const BoxGraph& graph, const std::vector<int>& ranks, Placement& placement) {
    if (graph.direction != Direction::right || std::ranges::any_of(graph.boxes, is_round)) return;
    std::vector<Rect>& boxes = placement.boxes;
    std::map<int, Column> columns;
    for (std::size_t box = 0; box < boxes.size(); ++box) {
        Column& column = columns[ranks[box]];
        column = {std::min(column.left, boxes[box].x), std::max(column.right, boxes[box].right())};
    }
    // The edges on the right and the left of each box, whichever way they point.
    std::vector<std::vector<std::size_t>> rights(boxes.size());
    std::vector<std::vector<std::size_t>> lefts(boxes.size());
    const auto ends = [&](std::size_t at) {
        const Edge& edge = graph.edges[at];
        return ranks[edge.from] < ranks[edge.to] ? std::pair(edge.from, edge.to) : std::pair(edge.to, edge.from);
    };
    for (std::size_t at = 0; at < graph.edges.size(); ++at) {
        const auto [left, right] = ends(at);
        if (graph.edges[at].listed) continue;
        if (ranks[right] != ranks[left] + 1) {
            for (int rank = ranks[left]; rank <= ranks[right]; ++rank) columns[rank].only_fans = false;
            continue;
        }
        rights[left].push_back(at);
        lefts[right].push_back(at);
        if (graph.edges[at].to == left) columns[ranks[left]].lead_out = 14;
        double& lead_in = columns[ranks[right]].lead_in;
        lead_in = std::max(lead_in, label_size(graph.edges[at]).width + head_room(graph.edges[at]));
    }
    for (std::size_t box = 0; box < boxes.size(); ++box) {
        if (columns[ranks[box]].only_fans) boxes[box].x = columns[ranks[box]].left;
    }
    for (auto& side : rights)
        std::ranges::stable_sort(side, {}, [&](std::size_t at) { return boxes[ends(at).second].y; });
    for (auto& side : lefts)
        std::ranges::stable_sort(side, {}, [&](std::size_t at) { return boxes[ends(at).first].y; });
    for (std::size_t left = 0; left < boxes.size(); ++left) {
        for (std::size_t place = 0; place < rights[left].size(); ++place) {
            const std::size_t at = rights[left][place];
            const std::size_t right = ends(at).second;
            const std::size_t arrival = std::ranges::find(lefts[right], at) - lefts[right].begin();
            Point from{boxes[left].right(), port_level(boxes[left], place, rights[left].size())};
            const Point to{boxes[right].x, port_level(boxes[right], arrival, lefts[right].size())};
            if (std::abs(from.y - to.y) < 6) from.y = to.y;
            // An arrowhead needs a level stretch.
            const double start = columns[ranks[left]].right + columns[ranks[left]].lead_out;
            const double end = std::max(start + 10, columns[ranks[right]].left - columns[ranks[right]].lead_in);
            const double middle = (start + end) / 2;
            Curve curve = Curve::line(from, {start, from.y});
            curve.curve_to({middle, from.y}, {middle, to.y}, {end, to.y}).line_to(to);
            if (graph.edges[at].from != left) std::ranges::reverse(curve.points);
            placement.edges[at] = {std::move(curve),
                                   {to.x - label_size(graph.edges[at]).width / 2 - head_room(graph.edges[at]), to.y}};
        }
    }
}

}  // namespace viable::diagram
