// The exchange with viable-layout is described in app/layout/main.cpp.
#include "core/diagram/layout.hpp"

#include <fmt/core.h>

#include <charconv>

#include "core/diagram/child.hpp"
#include "core/diagram/layout/edge_labels.hpp"
#include "core/diagram/layout/fans.hpp"
#include "core/diagram/ranks.hpp"
#include "core/support/text.hpp"

namespace viable::diagram {
namespace {

// Graphviz keeps sizes in 16 bits.
constexpr double largest_side = 30'000;

std::size_t line_count(const BoxGraph& graph) {
    return std::ranges::count(graph.edges, false, &Edge::listed);
}

std::string layout_request(const BoxGraph& graph, const std::vector<int>& ranks) {
    std::string request =
        fmt::format("{:d} {} {}\n", graph.direction == Direction::down, graph.boxes.size(), line_count(graph));
    for (const Box& box : graph.boxes) {
        const Size size = box_size(box);
        if (std::max(size.width, size.height) > largest_side) {
            throw LimitExceeded(fmt::format("state {} has too many items to draw in full", printable(box.title)));
        }
        request += fmt::format("{:.0f} {:.0f} {:d}\n", size.width, size.height, is_round(box));
    }
    for (const Edge& edge : graph.edges) {
        if (edge.listed) continue;
        const Size size = label_size(edge);
        request += fmt::format("{} {} {} {:.0f} {:.0f} {:d}\n", edge.from, edge.to, ranks[edge.to] - ranks[edge.from],
                               size.width, size.height, edge.straight);
    }
    return request;
}

class Answer {
public:
    explicit Answer(std::string_view text) : rest_(text) {}

    double number() {
        rest_.remove_prefix(std::min(rest_.find_first_not_of(" \n"), rest_.size()));
        double value = 0;
        const auto [end, error] = std::from_chars(rest_.data(), rest_.data() + rest_.size(), value);
        if (error != std::errc() || !(std::abs(value) < 1e8)) refuse();
        rest_.remove_prefix(static_cast<std::size_t>(end - rest_.data()));
        return value;
    }
    Point point() { return {number(), number()}; }
    Route route() {
        Route found{{}, point()};
        const auto count = static_cast<int>(number());
        if (count < 4 || count % 3 != 1) refuse();
        for (int at = 0; at < count; ++at) found.curve.points.push_back(point());
        return found;
    }

private:
    [[noreturn]] static void refuse() { throw Failure("viable-layout gave an incomplete answer"); }

    std::string_view rest_;
};

}  // namespace

bool can_lay_out(const BoxGraph& graph) {
    return graph.boxes.size() <= most_boxes && line_count(graph) <= most_edges;
}

Placement lay_out(const BoxGraph& graph, const LayoutOptions& options, Control control) {
    if (!can_lay_out(graph)) {
        throw LimitExceeded(fmt::format("{} and {} are too many to lay out (the limits are {} and {})",
                                        counted(graph.boxes.size(), "state"), counted(line_count(graph), "edge"),
                                        most_boxes, most_edges));
    }
    Placement placement;
    if (graph.boxes.empty()) return placement;
    const std::string program = options.program.empty() ? helper_program("viable-layout") : options.program;
    const std::vector<int> ranks = ranks_of(graph);
    const std::string text = run_child({program}, layout_request(graph, ranks), options.time_limit, control);
    Answer answer(text);
    for (const Box& box : graph.boxes) placement.boxes.push_back(Rect::around(answer.point(), box_size(box)));
    for (const Edge& edge : graph.edges) {
        const Point source = placement.boxes[edge.from].centre();
        placement.edges.push_back(edge.listed ? Route{Curve::line(source, source), source} : answer.route());
    }
    draw_fans(graph, ranks, placement);
    place_labels(graph, placement);
    return placement;
}

}  // namespace viable::diagram
