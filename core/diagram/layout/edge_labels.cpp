#include "core/diagram/layout/edge_labels.hpp"

#include <limits>
#include <unordered_map>

namespace viable::diagram {
namespace {

constexpr double finest_spacing = 4;
constexpr double most_samples = 2e6;
constexpr double cell_side = 64;
// A label this near to another edge could be taken for that edge's.
constexpr double doubtful_distance = 9;

// Wider where the boxes are so large that fine samples of the lines would not fit in memory.
double sample_spacing(const Placement& placement) {
    double length = 0;
    for (const Route& route : placement.edges) {
        const std::vector<Point>& points = route.curve.points;
        for (std::size_t at = 1; at < points.size(); ++at) length += (points[at] - points[at - 1]).length();
    }
    return std::max(finest_spacing, length / most_samples);
}

std::vector<Point> evenly_sampled(const Curve& curve, double spacing) {
    const std::vector<Point> flat = curve.flattened();
    std::vector<Point> samples;
    double along = 0;
    for (std::size_t at = 1; at < flat.size(); ++at) {
        const Point step = flat[at] - flat[at - 1];
        const double length = step.length();
        while (along < length) {
            samples.push_back(flat[at - 1] + step * (along / length));
            along += spacing;
        }
        along -= length;
    }
    return samples;
}

class LabelPlacer {
public:
    LabelPlacer(const BoxGraph& graph, Placement& placement) : graph_(graph), placement_(placement) {
        const double spacing = sample_spacing(placement);
        for (std::size_t edge = 0; edge < graph.edges.size(); ++edge) {
            samples_.push_back(evenly_sampled(placement.edges[edge].curve, spacing));
            for (const Point point : samples_.back())
                grid_[cell(column(point.x), column(point.y))].emplace_back(point, edge);
        }
    }

    void place_all(Control control) {
        std::vector<std::size_t> order(graph_.edges.size());
        for (std::size_t edge = 0; edge < order.size(); ++edge) order[edge] = edge;
        // Short edges have the least choice.
        std::ranges::stable_sort(order, {}, [this](std::size_t edge) { return samples_[edge].size(); });
        for (const std::size_t edge : order) {
            control.throw_if_cancelled();
            if (!graph_.edges[edge].label.empty() && !graph_.edges[edge].listed) place(edge);
        }
    }

private:
    static std::int64_t column(double coordinate) {
        return static_cast<std::int64_t>(std::floor(coordinate / cell_side));
    }
    static std::int64_t cell(std::int64_t x, std::int64_t y) { return x * (std::int64_t{1} << 32U) + y; }

    void place(std::size_t edge) {
        const std::vector<Point>& line = samples_[edge];
        const Size size{graph_.edges[edge].label.width() + 2, 14};
        double least = std::numeric_limits<double>::infinity();
        Point& label = placement_.edges[edge].label;
        const auto distance = [label](Point point) { return (point - label).length(); };
        const double wanted = static_cast<double>(std::ranges::min_element(line, {}, distance) - line.begin());
        const std::size_t stride = 1 + line.size() / 200;
        for (std::size_t at = 1; at + 1 < line.size(); at += stride) {
            const double remoteness = std::abs(static_cast<double>(at) - wanted) / 10;
            if (remoteness >= least) continue;
            const Point heading = line[at + 1] - line[at - 1];
            Point normal = Point{heading.y, -heading.x} * (1 / std::max(heading.length(), 1e-6));
            if (std::abs(normal.y) > 0.5 ? normal.y > 0 : normal.x < 0) normal = normal * -1;
            const double clearance = (std::abs(normal.x) * size.width + std::abs(normal.y) * size.height) / 2 +
                                     (std::abs(normal.x) > 0.7 ? 6 : 3);
            for (const double side : {1.0, -1.0}) {
                const Point centre = line[at] + normal * (side * clearance);
                const double cost = cost_of(edge, Rect::around(centre, size), remoteness + (side < 0 ? 0.6 : 0), least);
                if (cost >= least) continue;
                least = cost;
                label = centre;
            }
        }
        labels_.push_back(Rect::around(label, size));
    }

    // `base` and what the area touches. Counting stops at `enough`, since a fan has thousands of samples in a cell.
    double cost_of(std::size_t edge, const Rect& area, double base, double enough) const {
        double trouble = 0;
        for (const Rect& box : placement_.boxes) {
            if (box.grown(7).intersects(area)) trouble += box.grown(1).intersects(area) ? 5000 : 3;
        }
        for (const Rect& label : labels_) {
            if (label.grown(6).intersects(area)) trouble += label.intersects(area) ? 3000 : 8;
        }
        const Rect touched = area.grown(1);
        const Rect around = area.grown(doubtful_distance);
        for (std::int64_t x = column(around.x); x <= column(around.right()); ++x) {
            for (std::int64_t y = column(around.y); y <= column(around.bottom()); ++y) {
                const auto found = grid_.find(cell(x, y));
                if (found == grid_.end()) continue;
                for (const auto& [point, owner] : found->second) {
                    if (!around.contains(point)) continue;
                    trouble += touched.contains(point) ? 40 : owner != edge ? 1.5 : 0;
                    if (base + trouble >= enough) return enough;
                }
            }
        }
        return base + trouble;
    }

    const BoxGraph& graph_;
    Placement& placement_;
    std::vector<Rect> labels_;  // those that have their places
    std::vector<std::vector<Point>> samples_;
    std::unordered_map<std::int64_t, std::vector<std::pair<Point, std::size_t>>> grid_;
};

}  // namespace

void place_labels(const BoxGraph& graph, Placement& placement, Control control) {
    LabelPlacer(graph, placement).place_all(control);
}

}  // namespace viable::diagram
