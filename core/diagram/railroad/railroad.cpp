#include "core/diagram/railroad/railroad.hpp"

#include "core/grammar/display.hpp"
#include "core/support/text.hpp"

namespace viable::diagram {
namespace {

constexpr double turn_radius = 9;
constexpr double station_gap = 12;
constexpr double lane_gap = 8;
constexpr double station_height = 24;
constexpr double widest_line = 860;
constexpr Pen rail_pen{Ink::line, 1.3};

// A drawn piece of track. It is entered at (0, 0) and left at (width, 0).
struct Stretch {
    double width = 0;
    double above = 0;
    double below = 0;
    std::vector<Shape> rails;
    std::vector<std::pair<Rect, SymbolId>> stations;

    void rail(Curve curve) { rails.push_back(Shape::path(std::move(curve), rail_pen)); }
    void put(Stretch other, Point at) {
        for (Shape& shape : other.rails) {
            for (Point& point : shape.curve.points) point = point + at;
            rails.push_back(std::move(shape));
        }
        for (const auto& [area, symbol] : other.stations) stations.emplace_back(area.moved(at), symbol);
        above = std::max(above, other.above - at.y);
        below = std::max(below, other.below + at.y);
    }
    // With rails from `left` and on to `right`.
    void put_between(Stretch other, double left, double right, double y, bool centred) {
        const double x = centred ? (left + right - other.width) / 2 : left;
        if (x > left) rail(Curve::line({left, y}, {x, y}));
        if (x + other.width < right) rail(Curve::line({x + other.width, y}, {right, y}));
        put(std::move(other), {x, y});
    }
    void arrow(Point tip, double heading) {
        rails.push_back(arrowhead(tip - Point{heading * 7, 0}, tip, {}, Ink::line));
    }
};

// Leaves `from` sideways, runs up or down at `x`, and arrives sideways at `to`.
Curve switchback(Point from, double x, Point to) {
    const double step = to.y > from.y ? turn_radius : -turn_radius;
    Curve curve{{from}};
    curve.turn({x, from.y}, {x, from.y + step}).line_to({x, to.y - step}).turn({x, to.y}, to);
    return curve;
}

Label station_label(const Grammar& grammar, SymbolId symbol) {
    const bool terminal = grammar.is_terminal(symbol);
    const std::string& literal = grammar.info(symbol).literal;
    const bool as_typed = terminal && literal.find_first_not_of(' ') != std::string::npos;
    Run run = symbol_run(as_typed ? literal : display_name(grammar, symbol), terminal);
    run.bold = as_typed;
    return Label(std::move(run));
}

class TrackLayer {
public:
    explicit TrackLayer(const Grammar& grammar) : grammar_(grammar) {}

    // `backwards` is for the way back of a loop, which is read from right to left.
    Stretch lay(const Track& track, bool backwards) const {
        switch (track.kind) {
            case Track::Kind::symbol: return station(track.symbol);
            case Track::Kind::choice: return choice(track, backwards);
            case Track::Kind::loop: return loop(track, backwards);
            case Track::Kind::sequence: break;
        }
        return sequence(track, backwards);
    }

private:
    Stretch station(SymbolId symbol) const {
        const double width = std::max(station_height + 4, std::ceil(station_label(grammar_, symbol).width()) + 18);
        return {width,
                station_height / 2,
                station_height / 2,
                {},
                {{{0, -station_height / 2, width, station_height}, symbol}}};
    }

    Stretch sequence(const Track& track, bool backwards) const {
        std::vector<Stretch> lines(1);
        for (std::size_t at = 0; at < track.parts.size(); ++at) {
            Stretch next = lay(track.parts[backwards ? track.parts.size() - 1 - at : at], backwards);
            const double used = lines.back().width;
            if (used > widest_line / 4 && used + next.width > widest_line) lines.emplace_back();
            Stretch& line = lines.back();
            const double x = line.width == 0 ? 0 : line.width + station_gap;
            if (x > 0) line.rail(Curve::line({line.width, 0}, {x, 0}));
            line.width = x + next.width;
            line.put(std::move(next), {x, 0});
        }
        return lines.size() == 1 ? std::move(lines.front()) : wrapped(std::move(lines), backwards);
    }

    // Each line runs back under itself to the start of the next, and the last climbs to the level of the first.
    static Stretch wrapped(std::vector<Stretch> lines, bool backwards) {
        Stretch whole;
        const double left = 2 * turn_radius;
        const double right = left + std::ranges::max_element(lines, {}, &Stretch::width)->width;
        whole.width = right + 3 * turn_radius;
        whole.rail(Curve::line({}, {left, 0}));
        double y = 0;
        for (std::size_t at = 0; at + 1 < lines.size(); ++at) {
            const double end = left + lines[at].width;
            const double back = y + std::max(lines[at].below + lane_gap, 2 * turn_radius);
            const double next = back + std::max(lines[at + 1].above + lane_gap, 2 * turn_radius);
            whole.put(std::move(lines[at]), {left, y});
            whole.rail(switchback({end, y}, end + turn_radius, {end, back}).line_to({left, back}));
            whole.arrow({(left + end) / 2, back}, backwards ? 1 : -1);
            whole.rail(switchback({left, back}, turn_radius, {left, next}));
            y = next;
        }
        whole.put_between(std::move(lines.back()), left, right + turn_radius, y, false);
        whole.rail(switchback({right + turn_radius, y}, right + 2 * turn_radius, {whole.width, 0}));
        return whole;
    }

    Stretch choice(const Track& track, bool backwards) const {
        std::vector<Stretch> branches;
        double inner = 0;
        for (const Track& part : track.parts)
            inner = std::max(inner, branches.emplace_back(lay(part, backwards)).width);
        Stretch whole{inner + 4 * turn_radius};
        const double left = 2 * turn_radius;
        double y = 0;
        for (Stretch& branch : branches) {
            if (&branch == &branches.front()) {
                whole.rail(Curve::line({}, {left, 0}));
                whole.rail(Curve::line({left + inner, 0}, {whole.width, 0}));
            } else {
                y = std::max(whole.below + lane_gap + branch.above, y + 2 * turn_radius);
                whole.rail(switchback({}, turn_radius, {left, y}));
                whole.rail(switchback({left + inner, y}, left + inner + turn_radius, {whole.width, 0}));
            }
            whole.put_between(std::move(branch), left, left + inner, y, false);
        }
        return whole;
    }

    Stretch loop(const Track& track, bool backwards) const {
        Stretch forwards = lay(track.parts[0], backwards);
        Stretch back = lay(track.parts[1], !backwards);
        const double left = turn_radius + 3;
        const double right = left + std::max(forwards.width, back.width + 2 * station_gap) + 6;
        const double y = std::max(forwards.below + lane_gap + back.above, 2 * turn_radius);
        Stretch whole{right + left};
        const double arrow_x = back.width == 0 ? (left + right) / 2 : (right + left + back.width) / 2 + 8;
        whole.put_between(std::move(forwards), 0, whole.width, 0, true);
        whole.put_between(std::move(back), left, right, y, true);
        whole.rail(switchback({right, 0}, right + turn_radius, {right, y}));
        whole.rail(switchback({left, y}, left - turn_radius, {left, 0}));
        whole.arrow({arrow_x + (backwards ? 3.5 : -3.5), y}, backwards ? 1 : -1);
        whole.below += 2;
        return whole;
    }

    const Grammar& grammar_;
};

Scene railroad_scene(const Grammar& grammar, SymbolId nonterminal, const Track& track) {
    constexpr double lead = 20;
    Stretch inner = TrackLayer(grammar).lay(track, false);
    Stretch whole{inner.width + 2 * lead};
    whole.put_between(std::move(inner), 0, whole.width, 0, true);
    whole.rails.push_back(Shape::box(Rect::around({}, {8, 8}), 4, rail_pen, Ink::paper));
    whole.arrow({whole.width + 5, 0}, 1);
    whole.rail(Curve::line({whole.width + 6, -7}, {whole.width + 6, 7}));
    Scene scene;
    scene.title = display_name(grammar, nonterminal);
    scene.add({.shapes = std::move(whole.rails)});
    for (const auto& [area, symbol] : whole.stations) {
        const Target target{.kind = Target::Kind::symbol, .symbol = symbol};
        const Shape box = grammar.is_terminal(symbol)
                              ? Shape::box(area, station_height / 2, {Ink::terminal, 1.2}, Ink::terminal_fill)
                              : Shape::box(area, 1.5, {Ink::nonterminal, 1.2}, Ink::closure);
        scene.add({target, {box}, {Text::centred(area.centre(), station_label(grammar, symbol))}, {{area, target}}});
    }
    return scene;
}

}  // namespace

std::vector<Railroad> railroads(const Grammar& grammar, std::vector<SymbolId> nonterminals, Control control) {
    const auto role = [&grammar](SymbolId symbol) { return grammar.info(symbol).role; };
    IdVector<SymbolId, bool> queued(grammar.symbol_count());
    for (const SymbolId symbol : nonterminals) queued[symbol] = true;
    const auto queue = [&](SymbolId symbol) {
        if (!queued[symbol]) nonterminals.push_back(symbol);
        queued[symbol] = true;
    };
    if (nonterminals.empty()) {
        queue(grammar.start_symbol());
        for (const RuleId rule : grammar.rules()) {
            if (rule != Grammar::start_rule && role(grammar.lhs(rule)) == SymbolRole::plain) queue(grammar.lhs(rule));
        }
    }
    std::vector<Railroad> diagrams;
    std::size_t boxes = 0;
    while (diagrams.size() < nonterminals.size()) {
        control.report(diagrams.size());
        const SymbolId nonterminal = nonterminals[diagrams.size()];
        const Track track = track_of(grammar, nonterminal);
        std::vector<SymbolId> uses = symbols_on(track);
        boxes += uses.size();
        if (boxes > most_railroad_boxes) {
            throw LimitExceeded("the syntax diagrams have too many boxes (the limit is " +
                                with_commas(most_railroad_boxes) + "); choose one nonterminal");
        }
        std::ranges::sort(uses);
        uses.erase(std::unique(uses.begin(), uses.end()), uses.end());
        diagrams.push_back({nonterminal, std::move(uses), railroad_scene(grammar, nonterminal, track)});
        for (const SymbolId used : diagrams.back().uses) {
            if (role(used) == SymbolRole::helper) queue(used);
        }
    }
    return diagrams;
}

}  // namespace viable::diagram
