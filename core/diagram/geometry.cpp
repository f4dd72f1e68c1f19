#include "core/diagram/geometry.hpp"

#include <limits>

namespace viable::diagram {
namespace {

double distance_to_segment(Point point, Point from, Point to) {
    const Point along = to - from;
    const Point offset = point - from;
    const double square = along.x * along.x + along.y * along.y;
    const double share = square == 0 ? 0 : std::clamp((offset.x * along.x + offset.y * along.y) / square, 0.0, 1.0);
    return (offset - along * share).length();
}

}  // namespace

Rect Rect::united(const Rect& other) const {
    if (empty()) return other;
    if (other.empty()) return *this;
    const double left = std::min(x, other.x);
    const double top = std::min(y, other.y);
    return {left, top, std::max(right(), other.right()) - left, std::max(bottom(), other.bottom()) - top};
}

Curve& Curve::line_to(Point to) {
    return curve_to(points.back(), to, to);
}

Curve& Curve::curve_to(Point first, Point second, Point to) {
    points.insert(points.end(), {first, second, to});
    return *this;
}

Curve& Curve::turn(Point corner, Point to) {
    constexpr double roundness = 0.5523;
    const Point from = points.back();
    return curve_to(from + (corner - from) * roundness, to + (corner - to) * roundness, to);
}

std::vector<Point> Curve::flattened() const {
    constexpr int steps = 16;
    if (points.empty()) return {};
    std::vector<Point> flat{points.front()};
    for (std::size_t at = 0; at + 3 < points.size(); at += 3) {
        const Point* p = &points[at];
        const bool straight = is_straight(at);
        for (int step = 1; step < steps && !straight; ++step) {
            const double t = static_cast<double>(step) / steps;
            const double u = 1 - t;
            flat.push_back(p[0] * (u * u * u) + p[1] * (3 * u * u * t) + p[2] * (3 * u * t * t) + p[3] * (t * t * t));
        }
        flat.push_back(p[3]);
    }
    return flat;
}

double Curve::distance_to(Point point) const {
    const std::vector<Point> flat = flattened();
    double least = std::numeric_limits<double>::infinity();
    for (std::size_t at = 1; at < flat.size(); ++at) {
        least = std::min(least, distance_to_segment(point, flat[at - 1], flat[at]));
    }
    return least;
}

Rect Curve::bounds() const {
    if (points.empty()) return {};
    Point low = points.front();
    Point high = low;
    for (const Point point : flattened()) {
        low = {std::min(low.x, point.x), std::min(low.y, point.y)};
        high = {std::max(high.x, point.x), std::max(high.y, point.y)};
    }
    return {low.x, low.y, high.x - low.x, high.y - low.y};
}

}  // namespace viable::diagram
