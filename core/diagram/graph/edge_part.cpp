// The drawing of one edge.
#include <array>

#include "core/diagram/graph/parts.hpp"

namespace viable::diagram {
namespace {

using Segment = std::array<Point, 4>;

// De Casteljau's split, keeping the part before `t`.
Segment segment_until(const Segment& p, double t) {
    const auto between = [t](Point a, Point b) { return a + (b - a) * t; };
    const Point first = between(p[0], p[1]);
    const Point middle = between(p[1], p[2]);
    const Point second = between(first, middle);
    return {p[0], first, second, between(second, between(middle, between(p[2], p[3])))};
}

// The curve up to where it comes within `distance` of its end.
Curve shortened(Curve curve, double distance) {
    std::vector<Point>& points = curve.points;
    const Point end = points.back();
    while (points.size() > 4 && (points[points.size() - 4] - end).length() < distance) points.resize(points.size() - 3);
    Segment last;
    std::copy(points.end() - 4, points.end(), last.begin());
    double low = 0;
    double high = 1;
    for (int round = 0; round < 16; ++round) {
        const double t = (low + high) / 2;
        ((segment_until(last, t)[3] - end).length() > distance ? low : high) = t;
    }
    std::ranges::copy(segment_until(last, low), points.end() - 4);
    return curve;
}

Pen edge_pen(const Edge& edge) {
    const Dash dash = edge.kind == Edge::Kind::go_to    ? Dash::dashed
                      : edge.kind == Edge::Kind::bundle ? Dash::dotted
                                                        : Dash::solid;
    if (edge.mark == Mark::active) return {Ink::active, 2.6, dash};
    if (edge.mark == Mark::selected) return {Ink::focus, 2.8, dash};
    if (edge.conflict) return {Ink::conflict, 2, dash};
    if (edge.mark == Mark::path) return {Ink::focus, 2, dash};
    return {edge.kind == Edge::Kind::bundle ? Ink::faint : Ink::line, 1.1, dash};
}

}  // namespace

Size label_size(const Edge& edge) {
    if (edge.label.empty()) return {};
    return {std::ceil(edge.label.width()) + 8, 18};
}

Part edge_part(const Edge& edge, const Route& route, double gap) {
    Part part{.target = edge.target, .spine = route.curve, .description = edge.description};
    if (route.curve.points.size() < 4) return part;
    const Pen pen = edge_pen(edge);
    const double head = 7 + pen.width * 1.4;
    const Ink inside = edge.kind == Edge::Kind::shift ? pen.ink : Ink::paper;
    Curve line = shortened(route.curve, 1.5 + gap);
    std::vector<Shape> heads;
    for (int count = edge.conflict ? 2 : 1; count > 0; --count) {
        const Point tip = line.points.back();
        line = shortened(std::move(line), head);
        heads.push_back(arrowhead(line.points.back(), tip, {pen.ink, 1.1}, inside));
    }
    part.shapes.push_back(Shape::path(std::move(line), pen));
    part.shapes.insert(part.shapes.end(), heads.begin(), heads.end());
    if (!edge.label.empty()) {
        part.texts.push_back(Text::centred(route.label, edge.label));
        part.hotspots.push_back({Rect::around(route.label, label_size(edge)), edge.target});
    }
    return part;
}

}  // namespace viable::diagram
