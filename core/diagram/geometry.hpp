// Points and curves. One unit is a pixel at 100 %, and y grows downwards.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <vector>

namespace viable::diagram {

struct Point {
    double x = 0;
    double y = 0;

    Point operator+(Point other) const { return {x + other.x, y + other.y}; }
    Point operator-(Point other) const { return {x - other.x, y - other.y}; }
    Point operator*(double factor) const { return {x * factor, y * factor}; }
    double length() const { return std::sqrt(x * x + y * y); }
    bool operator==(const Point&) const = default;
};

struct Size {
    double width = 0;
    double height = 0;
};

struct Rect {
    double x = 0;
    double y = 0;
    double width = 0;
    double height = 0;

    static Rect around(Point middle, Size size) {
        return {middle.x - size.width / 2, middle.y - size.height / 2, size.width, size.height};
    }
    double right() const { return x + width; }
    double bottom() const { return y + height; }
    Point centre() const { return {x + width / 2, y + height / 2}; }
    Size size() const { return {width, height}; }
    bool empty() const { return width <= 0 && height <= 0; }
    Rect grown(double margin) const { return {x - margin, y - margin, width + 2 * margin, height + 2 * margin}; }
    Rect moved(Point by) const { return {x + by.x, y + by.y, width, height}; }
    bool contains(Point point) const {
        return point.x >= x && point.x <= right() && point.y >= y && point.y <= bottom();
    }
    bool intersects(const Rect& other) const {
        return x < other.right() && other.x < right() && y < other.bottom() && other.y < bottom();
    }
    // An empty rectangle adds nothing.
    Rect united(const Rect& other) const;
    bool operator==(const Rect&) const = default;
};

// A chain of cubic Bézier segments: the start, then two control points and an end for each segment.
struct Curve {
    std::vector<Point> points;

    static Curve line(Point from, Point to) { return Curve{{from, from, to, to}}; }
    Curve& line_to(Point to);
    Curve& curve_to(Point first, Point second, Point to);
    // A quarter of an ellipse that heads for `corner` and turns there.
    Curve& turn(Point corner, Point to);

    // Whether the segment that starts at `points[at]` was made by line() or line_to().
    bool is_straight(std::size_t at) const { return points[at] == points[at + 1] && points[at + 2] == points[at + 3]; }
    // Points along it, close enough to stand for it.
    std::vector<Point> flattened() const;
    double distance_to(Point point) const;
    Rect bounds() const;
};

enum class Direction { right, down };

}  // namespace viable::diagram
