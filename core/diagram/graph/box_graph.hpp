// Boxes of text joined by labelled arrows: any automaton, before it has coordinates.
//
//     BoxGraph → lay_out → Placement;  BoxGraph + Placement → draw → Scene
//
// Marks and `hidden` change no size, so they can be set anew and drawn on the same Placement.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "core/diagram/scene.hpp"

namespace viable::diagram {

// `path` leads to the focus; `selected` is the user's choice; `active` is where a parser or a construction is now.
enum class Mark : std::uint8_t { none, path, selected, active };

struct BoxLine {
    Label label;
    Label aside;           // in a second column: lookaheads
    bool shaded = false;   // a closure item
    bool flagged = false;  // takes part in a conflict; in a footer, lies on the path
    Target target;         // none: the box's
};

struct Box {
    std::string title;  // a box with only a title is a circle
    std::string note;   // beside the title: "accept", "conflict on else"
    std::vector<BoxLine> lines;
    std::vector<BoxLine> footer;  // small tags, for edges that are not drawn
    bool start = false;           // has an arrow from nowhere
    bool accepting = false;       // has a double border
    bool conflict = false;        // has a heavy border and a warning sign
    bool stub = false;            // stands for boxes not drawn: a dashed pile that shows only its title
    bool hidden = false;          // keeps its place but is not drawn, nor are its edges
    Mark mark = Mark::none;
    Target target;
    std::string description;
};

struct Edge {
    // A solid line with a filled head; a dashed one with an open head; a dotted one.
    enum class Kind : std::uint8_t { shift, go_to, bundle };
    std::size_t from = 0;
    std::size_t to = 0;
    Label label;
    Kind kind = Kind::shift;
    bool conflict = false;  // a heavy line with a double head
    bool straight = false;  // the layout keeps it short and straight if it can
    bool listed = false;    // named in its source's footer instead of being drawn
    bool sideways = false;  // runs across the graph's direction, so a chain of such edges makes one column
    bool hidden = false;
    Mark mark = Mark::none;
    Target target;
    std::string description;
};

struct BoxGraph {
    std::vector<Box> boxes;
    std::vector<Edge> edges;
    Direction direction = Direction::right;
    std::string title;
};

struct Route {
    Curve curve;  // from border to border; the arrowhead covers its end
    Point label;  // the label's centre
};

// Parallel to the boxes and edges of a BoxGraph.
struct Placement {
    std::vector<Rect> boxes;
    std::vector<Route> edges;
};

bool is_round(const Box& box);
Size box_size(const Box& box);
Size label_size(const Edge& edge);

// The parts are the edges that are not hidden, then the boxes. Quick enough to call on every move of the mouse.
Scene draw(const BoxGraph& graph, const Placement& placement);

// Puts a box's centre at `centre`, and finds new routes for its edges and for those that it now covers.
void move_box(const BoxGraph& graph, Placement& placement, std::size_t box, Point centre);

}  // namespace viable::diagram
