#include "core/diagram/formats/svg.hpp"

#include <fmt/core.h>

namespace viable::diagram {
namespace {

std::string svg_point(Point point) {
    return number_text(point.x) + ' ' + number_text(point.y);
}

std::string path_data(const Curve& curve, bool closed) {
    const std::vector<Point>& p = curve.points;
    std::string data = 'M' + svg_point(p[0]);
    for (std::size_t at = 0; at + 3 < p.size(); at += 3) {
        data += curve.is_straight(at) ? "L" : 'C' + svg_point(p[at + 1]) + ' ' + svg_point(p[at + 2]) + ' ';
        data += svg_point(p[at + 3]);
    }
    return closed ? data + 'Z' : data;
}

std::string rect_attributes(const Rect& rect) {
    return fmt::format(R"(x="{}" y="{}" width="{}" height="{}")", number_text(rect.x), number_text(rect.y),
                       number_text(rect.width), number_text(rect.height));
}

std::string svg_shape(const Shape& shape, Palette palette) {
    const bool filled = shape.fill != Ink::none;
    const bool plain = shape.curve.points.empty();
    std::string text =
        plain ? "<rect " + rect_attributes(shape.rect) : "<path d=\"" + path_data(shape.curve, filled) + '"';
    if (plain && shape.radius > 0) text += fmt::format(R"( rx="{}")", number_text(shape.radius));
    text += fmt::format(R"( fill="{}")", filled ? colour_text(shape.fill, palette) : "none");
    if (shape.pen.ink != Ink::none) {
        text += fmt::format(R"( stroke="{}" stroke-width="{}")", colour_text(shape.pen.ink, palette),
                            number_text(shape.pen.width));
        if (shape.pen.dash != Dash::solid)
            text += fmt::format(R"( stroke-dasharray="{}")", svg_point(dash_lengths(shape.pen.dash)));
    }
    return text + "/>\n";
}

std::string svg_line(const Text& line, Palette palette) {
    std::string text = fmt::format(R"(<text x="{}" y="{}" xml:space="preserve")", number_text(line.start.x),
                                   number_text(line.start.y));
    if (line.size != font_size) text += fmt::format(R"( font-size="{}")", number_text(line.size));
    text += '>';
    for (const Run& run : line.label.runs) {
        text += fmt::format(R"(<tspan fill="{}"{}{}{}>{}</tspan>)", colour_text(run.ink, palette),
                            run.bold ? R"( font-weight="bold")" : "", run.italic ? R"( font-style="italic")" : "",
                            run.prose ? fmt::format(R"( font-family="'{}', Arial, sans-serif")", prose_family) : "",
                            xml_escaped(run.text));
    }
    return text + "</text>\n";
}

std::string svg_part(const Part& part, Palette palette, const LinkOf& link_of) {
    const std::string address = link_of ? link_of(part.target) : "";
    const bool link = !address.empty();
    std::string text = link ? fmt::format(R"(<a href="{}">)", xml_escaped(address)) : "<g>";
    if (!part.description.empty()) text += "<title>" + xml_escaped(part.description) + "</title>";
    text += '\n';
    for (const Shape& shape : part.shapes) text += svg_shape(shape, palette);
    for (const Text& line : part.texts) text += svg_line(line, palette);
    return text + (link ? "</a>\n" : "</g>\n");
}

}  // namespace

std::string number_text(double number) {
    const long long hundredths = std::llround(std::abs(number) * 100);
    std::string text = (number < 0 && hundredths != 0 ? "-" : "") + std::to_string(hundredths / 100);
    if (hundredths % 100 != 0) text += {'.', static_cast<char>('0' + hundredths / 10 % 10)};
    if (hundredths % 10 != 0) text += static_cast<char>('0' + hundredths % 10);
    return text;
}

std::string xml_escaped(std::string_view text) {
    std::string escaped;
    for (std::size_t start = 0; start <= text.size();) {
        const std::size_t end = std::min(text.find('\n', start), text.size());
        for (const char c : printable(text.substr(start, end - start))) {
            switch (c) {
                case '<': escaped += "&lt;"; break;
                case '>': escaped += "&gt;"; break;
                case '&': escaped += "&amp;"; break;
                case '"': escaped += "&quot;"; break;
                default: escaped += c;
            }
        }
        if (end < text.size()) escaped += '\n';
        start = end + 1;
    }
    return escaped;
}

std::string svg_element(const Scene& scene, const PictureStyle& style, const LinkOf& link_of) {
    const Rect area = scene.frame();
    std::string text = fmt::format(
        R"svg(<svg xmlns="http://www.w3.org/2000/svg" width="{}" height="{}" viewBox="{} {}" )svg"
        R"svg(font-family="'{}', Menlo, Consolas, 'Liberation Mono', monospace" font-size="{}" )svg"
        R"svg(text-rendering="geometricPrecision" stroke-linejoin="round">)svg"
        "\n",
        number_text(area.width * style.scale), number_text(area.height * style.scale), svg_point({area.x, area.y}),
        svg_point({area.width, area.height}), font_family, number_text(font_size));
    if (!scene.title.empty()) text += "<title>" + xml_escaped(scene.title) + "</title>\n";
    text += svg_shape(Shape::box(area, 0, {}, Ink::paper), style.palette);
    for (const Part& part : scene.parts) text += svg_part(part, style.palette, link_of);
    return text + "</svg>\n";
}

std::string svg_text(const Scene& scene, const PictureStyle& style) {
    return "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n" + svg_element(scene, style);
}

}  // namespace viable::diagram
