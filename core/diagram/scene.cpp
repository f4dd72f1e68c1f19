#include "core/diagram/scene.hpp"

namespace viable::diagram {
namespace {

// In ems, from the baseline.
constexpr double text_middle = 0.35;
constexpr double text_ascent = 0.93;
constexpr double text_height = 1.17;

Rect shape_bounds(const Shape& shape) {
    return (shape.curve.points.empty() ? shape.rect : shape.curve.bounds()).grown(shape.pen.width / 2);
}

void shift_part(Part& part, Point by) {
    for (Shape& shape : part.shapes) {
        shape.rect = shape.rect.moved(by);
        for (Point& point : shape.curve.points) point = point + by;
    }
    for (Text& text : part.texts) text.start = text.start + by;
    for (Hotspot& hotspot : part.hotspots) hotspot.area = hotspot.area.moved(by);
    for (Point& point : part.spine.points) point = point + by;
}

}  // namespace

Shape arrowhead(Point base, Point tip, Pen pen, Ink fill) {
    const Point along = tip - base;
    const Point across = Point{-along.y, along.x} * 0.4;
    Curve outline = Curve::line(tip, base + across);
    outline.line_to(base - across).line_to(tip);
    return Shape::path(std::move(outline), pen, fill);
}

Text Text::centred(Point middle, Label content, double em) {
    const double half = content.width(em) / 2;
    return from_left({middle.x - half, middle.y}, std::move(content), em);
}

Text Text::from_left(Point left_middle, Label content, double em) {
    return {{left_middle.x, left_middle.y + text_middle * em}, std::move(content), em};
}

Rect Text::bounds() const {
    return {start.x, start.y - text_ascent * size, label.width(size), text_height * size};
}

Rect Scene::frame() const {
    const double left = std::floor(bounds.x);
    const double top = std::floor(bounds.y);
    return {left, top, std::max(1.0, std::ceil(bounds.right()) - left),
            std::max(1.0, std::ceil(bounds.bottom()) - top)};
}

void Scene::add(Part part) {
    part.bounds = {};
    for (const Shape& shape : part.shapes) part.bounds = part.bounds.united(shape_bounds(shape));
    for (const Text& text : part.texts) part.bounds = part.bounds.united(text.bounds());
    if (!part.bounds.empty()) bounds = bounds.united(part.bounds.grown(margin));
    parts.push_back(std::move(part));
}

void Scene::insert(const Scene& other, Point corner) {
    for (Part part : other.parts) {
        shift_part(part, corner - Point{other.bounds.x, other.bounds.y});
        add(std::move(part));
    }
}

const Part* Scene::find(const Target& target) const {
    const auto exactly = [this](const Target& wanted) -> const Part* {
        const auto found = std::ranges::find(parts, wanted, &Part::target);
        return found == parts.end() ? nullptr : &*found;
    };
    if (target.kind == Target::Kind::none) return nullptr;
    // A bundle's stub lies above the edge to it, which has the same target.
    if (target.kind == Target::Kind::bundle) {
        const auto stub = std::find_if(parts.rbegin(), parts.rend(), [&](const Part& p) { return p.target == target; });
        if (stub != parts.rend()) return &*stub;
    }
    if (const Part* part = exactly(target)) return part;
    const bool inside_state = target.kind == Target::Kind::edge || target.kind == Target::Kind::item ||
                              target.kind == Target::Kind::more || target.kind == Target::Kind::bundle;
    return inside_state ? exactly(Target::of_state(target.state)) : nullptr;
}

Target Scene::hit(Point point, double reach) const {
    Target nearest;
    double least = reach;
    for (auto part = parts.rbegin(); part != parts.rend(); ++part) {
        if (!part->bounds.grown(reach).contains(point)) continue;
        for (auto spot = part->hotspots.rbegin(); spot != part->hotspots.rend(); ++spot) {
            if (spot->area.contains(point)) return spot->target;
        }
        const double distance = part->spine.distance_to(point);
        if (distance <= least) {
            least = distance;
            nearest = part->target;
        }
    }
    return nearest;
}

Scene Scene::cropped(Rect area) const {
    Scene view{{}, area, title};
    for (const Part& part : parts) {
        if (part.bounds.intersects(area)) view.parts.push_back(part);
    }
    return view;
}

Scene Scene::scaled(double factor) const {
    Scene result;
    for (const Part& original : parts) {
        Part part{.shapes = original.shapes, .texts = original.texts};
        for (Shape& shape : part.shapes) {
            const Rect& area = shape.rect;
            shape.rect = {area.x * factor, area.y * factor, area.width * factor, area.height * factor};
            shape.radius *= factor;
            shape.pen.width *= factor;
            for (Point& point : shape.curve.points) point = point * factor;
        }
        for (Text& text : part.texts) {
            text.start = text.start * factor;
            text.size *= factor;
        }
        result.add(std::move(part));
    }
    return result;
}

Scene arranged(const std::vector<Scene>& scenes, const std::vector<std::string>& captions, Direction direction) {
    constexpr double caption_height = 26;
    constexpr double gap = 28;
    Scene whole;
    Point corner;
    for (std::size_t at = 0; at < scenes.size(); ++at) {
        const Rect& area = scenes[at].bounds;
        const Label caption(Run{at < captions.size() ? captions[at] : "", Ink::text, true});
        const double width = std::max(area.width, caption.width() + 2 * Scene::margin);
        const double above = caption.empty() ? 0 : caption_height;
        const bool across = direction == Direction::right;
        if (!caption.empty()) {
            const double left = across ? (width - caption.width()) / 2 : Scene::margin;
            whole.add({.texts = {Text::from_left(corner + Point{left, caption_height / 2}, caption)}});
        }
        whole.insert(scenes[at], corner + Point{across ? (width - area.width) / 2 : 0, above});
        corner = corner + (across ? Point{width + gap, 0} : Point{0, above + area.height + gap / 2});
    }
    return whole;
}

}  // namespace viable::diagram
