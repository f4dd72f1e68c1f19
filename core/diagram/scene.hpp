// A finished picture: shapes and text at their places. The screen and every export are drawn from it.
#pragma once

#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "core/diagram/geometry.hpp"
#include "core/diagram/label.hpp"
#include "core/support/index.hpp"

namespace viable::diagram {

// The transitions of a state that lead to states not drawn, or come from them.
enum class BundleKind : std::uint8_t { shifts, gotos, predecessors };

// What a piece of a picture stands for.
struct Target {
    enum class Kind : std::uint8_t { none, state, item, edge, bundle, more, node, symbol };
    Kind kind = Kind::none;
    StateId state;    // the state, the owner of an item, a bundle or "N more", or the source of an edge
    StateId to;       // of an edge
    SymbolId symbol;  // of an edge or a symbol
    ItemId item;
    BundleKind bundle = BundleKind::shifts;
    std::uint32_t node = 0;  // of a tree

    static Target of_state(StateId id) { return {Kind::state, id}; }
    static Target of_edge(StateId from, SymbolId on, StateId target) { return {Kind::edge, from, target, on}; }
    bool operator==(const Target&) const = default;
};

enum class Dash : std::uint8_t { solid, dashed, dotted };

// The length of a dash as x, and of the gap after it as y.
constexpr Point dash_lengths(Dash dash) {
    return dash == Dash::dashed ? Point{6, 3} : Point{1.5, 2.5};
}

struct Pen {
    Ink ink = Ink::none;
    double width = 1;
    Dash dash = Dash::solid;
};

// The curve if it has points, else the rectangle with rounded corners. A filled curve is closed.
struct Shape {
    Rect rect;
    double radius = 0;
    Curve curve;
    Pen pen;
    Ink fill = Ink::none;

    static Shape box(Rect area, double corner, Pen outline, Ink inside) { return {area, corner, {}, outline, inside}; }
    static Shape path(Curve along, Pen outline, Ink inside = Ink::none) {
        return {{}, 0, std::move(along), outline, inside};
    }
};

// A triangle with its tip at `tip`, pointing away from `base`.
Shape arrowhead(Point base, Point tip, Pen pen, Ink fill);

struct Text {
    Point start;  // the left end of the baseline
    Label label;
    double size = font_size;

    static Text centred(Point middle, Label content, double em = font_size);
    static Text from_left(Point left_middle, Label content, double em = font_size);
    Rect bounds() const;
};

struct Hotspot {
    Rect area;
    Target target;
};

// One box, edge or tree node. Its shapes are drawn in order, then its texts.
struct Part {
    Target target;
    std::vector<Shape> shapes;
    std::vector<Text> texts;
    std::vector<Hotspot> hotspots;  // where it is hit; later ones lie on top
    Curve spine;                    // an edge is also hit near this
    std::string caption;            // a state's number, to show large when the texts are too small to read
    std::string description;        // plain text, for a tooltip or a screen reader
    Rect bounds;                    // set by Scene::add
};

struct Scene {
    static constexpr double margin = 8;

    std::vector<Part> parts;  // later ones lie on top
    Rect bounds;              // of all parts, with the margin; its corner may be anywhere
    std::string title;

    // The bounds in whole units, and never empty: the page of an export.
    Rect frame() const;
    void add(Part part);
    // Adds the parts of another scene, with its top left corner at `corner`.
    void insert(const Scene& other, Point corner);
    // Null if there is none. An item, "N more" or a tag finds its state.
    const Part* find(const Target& target) const;
    // Boxes win over edges; an edge is hit within `reach` of its line.
    Target hit(Point point, double reach = 6) const;
    // The parts that show in `area`, with that as the bounds.
    Scene cropped(Rect area) const;
    // About the origin, with its texts and lines. Only what is painted is kept.
    Scene scaled(double factor) const;
};

// How a scene is written to a file.
struct PictureStyle {
    Palette palette = Palette::light;
    double scale = 1;
};

// Scenes next to each other, each under its caption, if that is not empty.
Scene arranged(const std::vector<Scene>& scenes, const std::vector<std::string>& captions, Direction direction);

}  // namespace viable::diagram
