#include "core/diagram/legend.hpp"

#include <algorithm>
#include <functional>

#include "core/diagram/graph/parts.hpp"

namespace viable::diagram {
namespace {

constexpr Rect legend_sample{0, 2, 38, 16};

Part sample_edge(const Edge& edge) {
    const double level = legend_sample.centre().y;
    return edge_part(edge, {Curve::line({0, level}, {legend_sample.right(), level})}, 0);
}

Part sample_box(Pen pen, Ink fill, const std::string& text = {}, Ink ink = Ink::text) {
    Part part{.shapes = {Shape::box(legend_sample, 4, pen, fill)}};
    if (!text.empty()) part.texts.push_back(Text::centred(legend_sample.centre(), Label(text, ink), small_font_size));
    return part;
}

std::vector<std::pair<Part, const char*>> legend_entries(const BoxGraph& graph) {
    const auto some_box = [&](auto has) { return std::ranges::any_of(graph.boxes, has); };
    const auto some_edge = [&](Edge::Kind kind) {
        return std::ranges::any_of(graph.edges, [&](const Edge& edge) { return edge.kind == kind && !edge.listed; });
    };
    const auto some_line = [&](std::vector<BoxLine> Box::*lines, auto has) {
        return some_box([&](const Box& box) { return std::ranges::any_of(box.*lines, has); });
    };
    const auto is_bundle = [](const BoxLine& tag) { return tag.target.kind == Target::Kind::bundle; };
    Part accepting = sample_box({Ink::accept, 1.1}, Ink::none);
    accepting.shapes.push_back(Shape::box(legend_sample.grown(-3), 2, {Ink::accept, 1.1}, Ink::accept_fill));
    std::vector<std::pair<Part, const char*>> entries;
    const auto add = [&](bool is_used, Part sample, const char* meaning) {
        if (is_used) entries.emplace_back(std::move(sample), meaning);
    };
    add(some_edge(Edge::Kind::shift), sample_edge({}), "shift");
    add(some_edge(Edge::Kind::go_to), sample_edge({.kind = Edge::Kind::go_to}), "goto");
    add(some_line(&Box::lines, &BoxLine::shaded), sample_box({Ink::line, 0.6}, Ink::closure), "closure items");
    add(some_line(&Box::lines, [](const BoxLine& line) { return !line.aside.empty(); }),
        sample_box({}, Ink::none, "│ a", Ink::lookahead), "lookaheads");
    add(some_box(&Box::accepting), std::move(accepting), "accepting state");
    add(some_box(&Box::conflict), sample_box({Ink::conflict, 2.4}, Ink::conflict_fill), "conflict");
    add(some_box([](const Box& box) { return box.title.ends_with('*'); }), sample_box({}, Ink::none, "7*"),
        "split state");
    add(some_line(&Box::footer, std::not_fn(is_bundle)), sample_box({Ink::faint, 0.6}, Ink::none, "a→5"),
        "transition, written out");
    add(some_line(&Box::footer, is_bundle) || some_box(&Box::stub),
        sample_box({Ink::faint, 1, Dash::dotted}, Ink::none), "leads to or from states not drawn");
    return entries;
}

}  // namespace

Scene legend_of(const BoxGraph& graph, double width) {
    constexpr double row_height = 22;
    Scene legend;
    Point corner;
    for (auto& [sample, meaning] : legend_entries(graph)) {
        const Label label(Run{.text = meaning, .prose = true});
        sample.texts.push_back(
            Text::from_left({legend_sample.right() + 8, legend_sample.centre().y}, label, small_font_size));
        Scene entry;
        entry.add(std::move(sample));
        if (corner.x > 0 && corner.x + entry.bounds.width > width) corner = {0, corner.y + row_height};
        legend.insert(entry, corner + Point{0, entry.bounds.y});
        corner.x += entry.bounds.width + Scene::margin;
    }
    return legend;
}

}  // namespace viable::diagram
