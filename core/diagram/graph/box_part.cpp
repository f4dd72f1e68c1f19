// The size and the drawing of one box.
#include "core/diagram/graph/parts.hpp"

namespace viable::diagram {
namespace {

constexpr double header_height = 22;
constexpr double line_height = 18;
constexpr double tag_height = 16;
constexpr double tag_gap = 4;
constexpr double side_padding = 10;
constexpr double end_padding = 3;
constexpr double corner_radius = 6;
constexpr double second_border = 3.5;
constexpr double sign_width = 18;
constexpr double tag_padding = 5;
constexpr double pile_step = 3;

Label title_label(const Box& box) {
    return Label(Run{box.title, box.stub ? Ink::faint : Ink::text, !box.stub});
}

Label note_label(const Box& box) {
    return Label(box.note, box.conflict ? Ink::conflict : box.accepting ? Ink::accept : Ink::faint);
}

double widest(const std::vector<BoxLine>& lines, Label BoxLine::*column) {
    double width = 0;
    for (const BoxLine& line : lines) width = std::max(width, (line.*column).width());
    return width;
}

double aside_width(const Box& box) {
    const double width = widest(box.lines, &BoxLine::aside);
    return width == 0 ? 0 : width + 2 * side_padding - 2;
}

double tag_width(const BoxLine& tag) {
    return tag.label.width(small_font_size) + 2 * tag_padding;
}

// The tags in rows, from the top left corner of the footer.
std::vector<Rect> tag_areas(const Box& box, double width) {
    std::vector<Rect> areas;
    Point corner{tag_padding, tag_gap};
    for (const BoxLine& tag : box.footer) {
        if (!areas.empty() && corner.x + tag_width(tag) + tag_padding > width + 0.01)
            corner = {tag_padding, corner.y + tag_height + tag_gap};
        areas.push_back({corner.x, corner.y, tag_width(tag), tag_height});
        corner.x += tag_width(tag) + tag_gap;
    }
    return areas;
}

double footer_height(const Box& box, double width) {
    return box.footer.empty() ? 0 : tag_areas(box, width).back().bottom() + tag_gap + 1;
}

Pen border_pen(const Box& box) {
    if (box.conflict) return {Ink::conflict, 2.4};
    if (box.mark == Mark::active) return {Ink::active, 2};
    if (box.mark == Mark::selected) return {Ink::focus, 2};
    if (box.accepting) return {Ink::accept, 1.1};
    return box.mark == Mark::path ? Pen{Ink::focus, 1.4} : Pen{Ink::line, 1.1};
}

Ink header_fill(const Box& box) {
    if (box.mark == Mark::active) return Ink::active_fill;
    if (box.conflict) return Ink::conflict_fill;
    if (box.mark == Mark::selected) return Ink::focus_fill;
    return box.accepting ? Ink::accept_fill : Ink::header;
}

// A filled strip whose top or bottom corners follow those of the box.
Shape band(const Rect& area, double top, double bottom, Ink fill) {
    if (top == bottom) return Shape::box(area, top, {}, fill);
    Curve outline{{{area.x, area.y + top}}};
    outline.turn({area.x, area.y}, {area.x + top, area.y}).line_to({area.right() - top, area.y});
    outline.turn({area.right(), area.y}, {area.right(), area.y + top}).line_to({area.right(), area.bottom() - bottom});
    outline.turn({area.right(), area.bottom()}, {area.right() - bottom, area.bottom()});
    outline.line_to({area.x + bottom, area.bottom()}).turn({area.x, area.bottom()}, {area.x, area.bottom() - bottom});
    return Shape::path(std::move(outline), {}, fill);
}

void add_warning_sign(Part& part, Point middle) {
    const Point top = middle + Point{0, -6};
    Curve triangle = Curve::line(top, middle + Point{6.5, 5.5});
    triangle.line_to(middle + Point{-6.5, 5.5}).line_to(top);
    part.shapes.push_back(Shape::path(std::move(triangle), {Ink::conflict, 1}, Ink::conflict));
    part.shapes.push_back(Shape::box({middle.x - 0.8, middle.y - 2.6, 1.6, 4.4}, 0.6, {}, Ink::paper));
    part.shapes.push_back(Shape::box({middle.x - 0.8, middle.y + 2.8, 1.6, 1.6}, 0.6, {}, Ink::paper));
}

void add_start_arrow(Part& part, const Rect& area, bool round, Direction direction) {
    const bool across = direction == Direction::right;
    const Point heading = across ? Point{1, 0} : Point{0, 1};
    const double level = round ? area.centre().y : area.y + header_height / 2;
    const Point tip = across ? Point{area.x - 1, level} : Point{area.centre().x, area.y - 1};
    const Pen pen{Ink::line, 1.2};
    part.shapes.push_back(Shape::path(Curve::line(tip - heading * 24, tip - heading * 8), pen));
    part.shapes.push_back(arrowhead(tip - heading * 8, tip, pen, Ink::line));
}

void add_header(Part& part, const Box& box, const Rect& inner, double radius) {
    const bool alone = box.lines.empty() && box.footer.empty();
    const Rect header{inner.x, inner.y, inner.width, header_height};
    part.shapes.push_back(band(header, radius, alone ? radius : 0, header_fill(box)));
    const double middle = header.centre().y;
    part.texts.push_back(Text::from_left({inner.x + side_padding, middle}, title_label(box)));
    const Label note = note_label(box);
    const double left = inner.right() - side_padding - note.width(small_font_size);
    if (!note.empty()) part.texts.push_back(Text::from_left({left, middle}, note, small_font_size));
    if (box.conflict) add_warning_sign(part, {left - sign_width / 2 - 2, middle});
}

// Runs of lines with one background share a band, so that no seams show between them.
void add_bands(Part& part, const Box& box, const Rect& body, double radius) {
    const auto fill_of = [&box](std::size_t at) {
        return box.lines[at].flagged ? Ink::conflict_fill : box.lines[at].shaded ? Ink::closure : Ink::none;
    };
    const std::size_t count = box.lines.size();
    for (std::size_t first = 0, last = 0; first < count; first = last) {
        while (last < count && fill_of(last) == fill_of(first)) ++last;
        if (fill_of(first) == Ink::none) continue;
        const double top = first == 0 ? body.y : body.y + end_padding + static_cast<double>(first) * line_height;
        const double end =
            last == count ? body.bottom() : body.y + end_padding + static_cast<double>(last) * line_height;
        const double rounding = last == count && box.footer.empty() ? radius : 0;
        part.shapes.push_back(band({body.x, top, body.width, end - top}, 0, rounding, fill_of(first)));
    }
}

void add_lines(Part& part, const Box& box, const Rect& body) {
    const double divide = body.right() - aside_width(box);
    if (divide < body.right()) {
        part.shapes.push_back(Shape::box({divide - 0.5, body.y, 1, body.height}, 0, {}, Ink::header));
    }
    Rect row{body.x, body.y + end_padding, body.width, line_height};
    for (const BoxLine& line : box.lines) {
        const double middle = row.centre().y;
        if (line.flagged)
            part.shapes.push_back(arrowhead({row.x + 2.5, middle}, {row.x + 8, middle}, {}, Ink::conflict));
        part.texts.push_back(Text::from_left({row.x + side_padding, middle}, line.label));
        if (!line.aside.empty()) part.texts.push_back(Text::from_left({divide + side_padding - 2, middle}, line.aside));
        if (line.target.kind != Target::Kind::none) part.hotspots.push_back({row, line.target});
        row.y += line_height;
    }
}

void add_footer(Part& part, const Box& box, const Rect& inner) {
    const std::vector<Rect> areas = tag_areas(box, inner.width);
    const Point corner{inner.x, inner.bottom() - footer_height(box, inner.width)};
    for (std::size_t at = 0; at < areas.size(); ++at) {
        const BoxLine& tag = box.footer[at];
        const Rect area = areas[at].moved(corner);
        const Pen pen =
            tag.target.kind == Target::Kind::bundle ? Pen{Ink::faint, 1, Dash::dotted} : Pen{Ink::faint, 0.6};
        part.shapes.push_back(tag.flagged ? Shape::box(area, 4, {Ink::focus, 1.4}, Ink::focus_fill)
                                          : Shape::box(area, 4, pen, Ink::none));
        part.texts.push_back(Text::centred(area.centre(), tag.label, small_font_size));
        part.hotspots.push_back({area.grown(2), tag.target});
    }
}

void add_stub(Part& part, const Box& box, const Rect& area) {
    const Rect face{area.x, area.y, area.width - pile_step, area.height - pile_step};
    const Pen pen{Ink::faint, 1, Dash::dashed};
    part.shapes.push_back(Shape::box(face.moved({pile_step, pile_step}), corner_radius, pen, Ink::paper));
    part.shapes.push_back(Shape::box(face, corner_radius, pen, Ink::closure));
    part.texts.push_back(Text::centred(face.centre(), title_label(box)));
}

void add_circle(Part& part, const Box& box, const Rect& area) {
    part.shapes.push_back(Shape::box(area, area.width / 2, border_pen(box), header_fill(box)));
    if (box.accepting) {
        const Rect ring = area.grown(-second_border);
        part.shapes.push_back(Shape::box(ring, ring.width / 2, {border_pen(box).ink, 1.1}, Ink::none));
    }
    part.texts.push_back(Text::centred(area.centre(), title_label(box)));
    if (box.conflict) add_warning_sign(part, {area.right() - 4, area.y + 4});
}

void add_card(Part& part, const Box& box, const Rect& area) {
    const Rect inner = box.accepting ? area.grown(-second_border) : area;
    const double radius = box.accepting ? corner_radius - 2.5 : corner_radius;
    part.shapes.push_back(Shape::box(area, corner_radius, {}, Ink::box));
    add_header(part, box, inner, radius);
    const double below = footer_height(box, inner.width);
    const Rect body{inner.x, inner.y + header_height, inner.width, inner.height - header_height - below};
    add_bands(part, box, body, radius);
    add_lines(part, box, body);
    add_footer(part, box, inner);
    if (box.accepting) part.shapes.push_back(Shape::box(inner, radius, {border_pen(box).ink, 1.1}, Ink::none));
    part.shapes.push_back(Shape::box(area, corner_radius, border_pen(box), Ink::none));
}

}  // namespace

bool is_round(const Box& box) {
    return !box.stub && box.lines.empty() && box.footer.empty() && box.note.empty();
}

double halo_width(const Box& box) {
    return box.mark == Mark::selected || box.mark == Mark::active ? 4 : 0;
}

Size box_size(const Box& box) {
    const double title = title_label(box).width();
    if (box.stub) return {std::ceil(title + 2 * side_padding + pile_step), header_height + 2 + pile_step};
    const double borders = box.accepting ? 2 * second_border : 0;
    if (is_round(box)) {
        const double diameter = std::ceil(std::max(34.0, title + 16) + borders);
        return {diameter, diameter};
    }
    const double note = box.note.empty() ? 0 : note_label(box).width(small_font_size) + side_padding;
    double tags = 0;
    for (const BoxLine& tag : box.footer) tags = std::max(tags, tag_width(tag) * (box.footer.size() > 2 ? 2 : 1));
    const double width =
        std::ceil(2 * side_padding + std::max({title + note + (box.conflict ? sign_width + 2 : 0), tags,
                                               widest(box.lines, &BoxLine::label) + aside_width(box)}));
    const double body = box.lines.empty() ? 0 : static_cast<double>(box.lines.size()) * line_height + 2 * end_padding;
    return {width + borders, header_height + body + footer_height(box, width) + borders};
}

Part box_part(const Box& box, const Rect& area, Direction direction) {
    Part part{.target = box.target, .hotspots = {{area, box.target}}, .description = box.description};
    if (halo_width(box) > 0) {
        const double radius = is_round(box) ? area.width / 2 : corner_radius;
        const Ink glow = box.mark == Mark::active ? Ink::active_fill : Ink::focus_fill;
        part.shapes.push_back(Shape::box(area.grown(halo_width(box)), radius + halo_width(box), {}, glow));
    }
    if (box.stub) {
        add_stub(part, box, area);
        return part;
    }
    part.caption = printable(box.title);
    if (is_round(box)) {
        add_circle(part, box, area);
    } else {
        add_card(part, box, area);
    }
    if (box.start) add_start_arrow(part, area, is_round(box), direction);
    return part;
}

}  // namespace viable::diagram
