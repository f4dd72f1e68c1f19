// Routes for the edges of a moved box: the straightest arc that misses the other boxes.
#include <limits>

#include "core/diagram/graph/box_graph.hpp"

namespace viable::diagram {
namespace {

// Where the ray from a box's centre towards `aim` leaves it.
Point border_point(const Rect& area, bool round, Point aim) {
    const Point ray = aim - area.centre();
    if (ray.length() < 1e-6) return {area.right(), area.centre().y};
    const double share = round ? area.width / 2 / ray.length()
                               : 0.5 / std::max(std::abs(ray.x) / area.width, std::abs(ray.y) / area.height);
    return area.centre() + ray * share;
}

bool crosses(const std::vector<Point>& line, const Rect& area) {
    constexpr double stride = 8;
    for (std::size_t at = 1; at < line.size(); ++at) {
        const Point from = line[at - 1];
        const Point along = line[at] - from;
        if (!Rect::around(from + along * 0.5, {std::abs(along.x), std::abs(along.y)}).grown(1).intersects(area))
            continue;
        const int steps = static_cast<int>(along.length() / stride) + 1;
        for (int step = 0; step <= steps; ++step) {
            if (area.contains(from + along * (static_cast<double>(step) / steps))) return true;
        }
    }
    return false;
}

class Router {
public:
    Router(const BoxGraph& graph, const Placement& placement, std::size_t edge)
        : graph_(graph), placement_(placement), index_(edge), edge_(graph.edges[edge]) {}

    Route best() const {
        Route chosen;
        double least = std::numeric_limits<double>::infinity();
        for (const double bend : {0, 36, -36, 80, -80, 150, -150, 260, -260, 420, -420}) {
            for (const double side : {1, -1}) {
                Route route = arc(bend, bend < 0 ? -side : side);
                const double trouble = obstacles(route);
                if (trouble == 0) return route;
                if (trouble < least) {
                    least = trouble;
                    chosen = std::move(route);
                }
            }
        }
        return chosen;
    }

private:
    Route arc(double bend, double label_side) const {
        const Rect& source = placement_.boxes[edge_.from];
        const Rect& sink = placement_.boxes[edge_.to];
        const Point along = sink.centre() - source.centre();
        const Point normal = along.length() < 1e-6 ? Point{0, -1} : Point{along.y, -along.x} * (1 / along.length());
        const auto leave = [&](Point aim) { return border_point(source, is_round(graph_.boxes[edge_.from]), aim); };
        const auto enter = [&](Point aim) { return border_point(sink, is_round(graph_.boxes[edge_.to]), aim); };
        const Point aim = (leave(sink.centre()) + enter(source.centre())) * 0.5 + normal * bend;
        const Point from = leave(aim);
        const Point to = enter(aim);
        const Point middle = (from + to) * 0.25 + aim * 0.5;
        const Size label = label_size(edge_);
        const double clearance = (std::abs(normal.x) * label.width + std::abs(normal.y) * label.height) / 2 + 1;
        return {Curve{{from, from + (aim - from) * (2.0 / 3), to + (aim - to) * (2.0 / 3), to}},
                middle + normal * (clearance * label_side)};
    }

    double obstacles(const Route& route) const {
        const std::vector<Point> line = route.curve.flattened();
        const Rect reach = route.curve.bounds().grown(6);
        const Rect label = Rect::around(route.label, label_size(edge_));
        double trouble = 0;
        for (std::size_t box = 0; box < placement_.boxes.size(); ++box) {
            const Rect& area = placement_.boxes[box];
            const bool end = box == edge_.from || box == edge_.to;
            if (!end && reach.intersects(area) && crosses(line, area.grown(5))) trouble += 4;
            if (!label.empty() && label.intersects(area)) trouble += 2;
        }
        for (std::size_t other = 0; other < graph_.edges.size(); ++other) {
            if (other == index_ || graph_.edges[other].listed) continue;
            const Edge& rival = graph_.edges[other];
            const Route& taken = placement_.edges[other];
            if (!label.empty() && label.intersects(Rect::around(taken.label, label_size(rival)))) trouble += 1;
            const bool same_ends = std::minmax(rival.from, rival.to) == std::minmax(edge_.from, edge_.to);
            if (same_ends && taken.curve.distance_to(line[line.size() / 2]) < 12) trouble += 3;
        }
        return trouble;
    }

    const BoxGraph& graph_;
    const Placement& placement_;
    std::size_t index_;
    const Edge& edge_;
};

}  // namespace

void move_box(const BoxGraph& graph, Placement& placement, std::size_t box, Point centre) {
    const Point by = centre - placement.boxes[box].centre();
    if (by.length() < 1e-6) return;
    const Rect area = placement.boxes[box] = placement.boxes[box].moved(by);
    std::vector<std::size_t> stale;
    for (std::size_t at = 0; at < graph.edges.size(); ++at) {
        const Edge& edge = graph.edges[at];
        Route& route = placement.edges[at];
        if (edge.from == edge.to || edge.listed) {
            if (edge.from != box) continue;
            for (Point& point : route.curve.points) point = point + by;
            route.label = route.label + by;
        } else if (edge.from == box || edge.to == box || crosses(route.curve.flattened(), area) ||
                   (!edge.label.empty() && area.intersects(Rect::around(route.label, label_size(edge))))) {
            stale.push_back(at);
            route = {{}, centre};
        }
    }
    for (const std::size_t at : stale) placement.edges[at] = Router(graph, placement, at).best();
}

}  // namespace viable::diagram
