// The exchange with viable-layout is described in app/layout/main.cpp.
#include "core/diagram/layout/layout.hpp"

#include <fmt/core.h>

#include <charconv>

#include "core/diagram/layout/edge_labels.hpp"
#include "core/diagram/layout/fans.hpp"
#include "core/diagram/layout/ranks.hpp"
#include "core/support/child/child.hpp"
#include "core/support/text.hpp"

namespace viable::diagram {
namespace {

// Graphviz 2 keeps the distance between two neighbours in 16 bits.
constexpr std::size_t largest_side = 30'000;

std::size_t line_count(const BoxGraph& graph) {
    return std::ranges::count(graph.edges, false, &Edge::listed);
}

void refuse_tangle(const BoxGraph& graph, const std::vector<int>& ranks) {
    std::size_t tangle = 0;
    for (const Edge& edge : graph.edges) {
        const int span = edge.listed ? 0 : ranks[edge.to] - ranks[edge.from];
        tangle += static_cast<std::size_t>(span * span);
    }
    if (tangle <= most_tangle) return;
    throw LimitExceeded(fmt::format(
        "too many long edges to lay out: the squares of the columns that they span add up to {} (the limit is {})",
        with_commas(tangle), with_commas(most_tangle)));
}

std::string layout_request(const BoxGraph& graph, const std::vector<int>& ranks) {
    std::string request =
        fmt::format("{:d} {} {}\n", graph.direction == Direction::down, graph.boxes.size(), line_count(graph));
    for (const Box& box : graph.boxes) {
        const Size size = box_size(box);
        if (std::max(size.width, size.height) > static_cast<double>(largest_side)) {
            throw LimitExceeded(fmt::format("state {} is too large to draw in full (the limit is {} pixels a side)",
                                            printable(box.title), with_commas(largest_side)));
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

    void expect(std::string_view wanted) {
        if (word() != wanted) refuse();
    }
    Point point() { return {coordinate(), coordinate()}; }
    Route route() {
        Route found{{}, point()};
        const std::int64_t count = number();
        if (count < 4 || count % 3 != 1) refuse();
        for (std::int64_t at = 0; at < count; ++at) found.curve.points.push_back(point());
        return found;
    }

private:
    [[noreturn]] static void refuse() {
        throw Failure("viable-layout gave an incomplete or garbled answer; it may be from another version of Viable");
    }

    std::string_view word() {
        constexpr std::string_view spaces = " \r\n";
        rest_.remove_prefix(std::min(rest_.find_first_not_of(spaces), rest_.size()));
        const std::string_view found = rest_.substr(0, rest_.find_first_of(spaces));
        rest_.remove_prefix(found.size());
        return found;
    }
    std::int64_t number() {
        const std::string_view digits = word();
        std::int64_t value = 0;
        const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), value);
        if (error != std::errc() || end != digits.data() + digits.size()) refuse();
        return value;
    }
    double coordinate() {
        const double value = static_cast<double>(number()) / 100;
        if (std::abs(value) > 1e8) refuse();
        return value;
    }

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
    const std::vector<int> ranks = ranks_of(graph);
    refuse_tangle(graph, ranks);
    const std::string program = options.program.empty() ? helper_program("viable-layout") : options.program;
    const std::string text = run_child({program}, layout_request(graph, ranks), options.time_limit, control);
    Answer answer(text);
    answer.expect("layout");
    for (const Box& box : graph.boxes) placement.boxes.push_back(Rect::around(answer.point(), box_size(box)));
    for (const Edge& edge : graph.edges) {
        const Point source = placement.boxes[edge.from].centre();
        placement.edges.push_back(edge.listed ? Route{Curve::line(source, source), source} : answer.route());
    }
    answer.expect("end");
    draw_fans(graph, ranks, placement);
    place_labels(graph, placement, control);
    return placement;
}

}  // namespace viable::diagram
