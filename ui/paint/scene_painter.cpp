#include "ui/paint/scene_painter.hpp"

#include <QFont>
#include <QPainter>
#include <QPainterPath>

namespace viable::ui {
namespace {

// Below this scale, text is under five pixels high.
constexpr double readable_scale = 0.38;

QFont scene_font(const diagram::Run& run, int size) {
    // macOS and Windows come without DejaVu. Their own faces, named after it, fit the same boxes.
    static const QStringList prose{diagram::prose_family, "Verdana"};
    static const QStringList code{diagram::font_family, "Menlo", "Consolas"};
    QFont font(run.prose ? prose : code);
    font.setStyleHint(run.prose ? QFont::SansSerif : QFont::Monospace);
    font.setKerning(false);
    font.setHintingPreference(QFont::PreferNoHinting);
    font.setStyleStrategy(QFont::NoSubpixelAntialias);
    font.setPixelSize(size);
    font.setBold(run.bold);
    font.setItalic(run.italic);
    return font;
}

QPen scene_pen(const diagram::Pen& pen, diagram::Palette palette, double thinnest) {
    if (pen.ink == diagram::Ink::none) return {Qt::NoPen};
    QPen result(ink_colour(pen.ink, palette), std::max(pen.width, pen.width * thinnest), Qt::SolidLine, Qt::FlatCap,
                Qt::RoundJoin);
    if (pen.dash != diagram::Dash::solid && thinnest <= 1) {
        const diagram::Point lengths = diagram::dash_lengths(pen.dash);
        result.setDashPattern({lengths.x / pen.width, lengths.y / pen.width});
    }
    return result;
}

void paint_shape(QPainter& painter, const diagram::Shape& shape, diagram::Palette palette, double thinnest) {
    const bool filled = shape.fill != diagram::Ink::none;
    painter.setPen(scene_pen(shape.pen, palette, thinnest));
    painter.setBrush(filled ? QBrush(ink_colour(shape.fill, palette)) : QBrush());
    const std::vector<diagram::Point>& p = shape.curve.points;
    if (p.empty()) {
        painter.drawRoundedRect(to_qt(shape.rect), shape.radius, shape.radius);
        return;
    }
    QPainterPath path(to_qt(p[0]));
    for (std::size_t at = 0; at + 3 < p.size(); at += 3) {
        if (shape.curve.is_straight(at)) {
            path.lineTo(to_qt(p[at + 3]));
        } else {
            path.cubicTo(to_qt(p[at + 1]), to_qt(p[at + 2]), to_qt(p[at + 3]));
        }
    }
    if (filled) path.closeSubpath();
    painter.drawPath(path);
}

void paint_text(QPainter& painter, const diagram::Text& text, diagram::Palette palette) {
    // Fonts come in whole pixels, so the painter scales for the rest.
    const int size = std::max(1, qRound(text.size));
    const QTransform transform = painter.worldTransform();
    painter.translate(to_qt(text.start));
    painter.scale(text.size / size, text.size / size);
    QPointF at;
    for (const diagram::Run& run : text.label.runs) {
        painter.setFont(scene_font(run, size));
        painter.setPen(ink_colour(run.ink, palette));
        painter.drawText(at, QString::fromStdString(run.text));
        at.rx() += run.width(size);
    }
    painter.setWorldTransform(transform);
}

void paint_caption(QPainter& painter, const diagram::Part& part, diagram::Palette palette, double scale) {
    if (part.caption.empty() || part.hotspots.empty()) return;
    const diagram::Rect area = part.hotspots.front().area;
    const diagram::Label label(diagram::Run{part.caption, diagram::Ink::text, true});
    const double size = std::floor(std::min({area.height * 0.7, area.width * 0.8 / label.width(1), 16 / scale}));
    if (size * scale >= 5) paint_text(painter, diagram::Text::centred(area.centre(), label, size), palette);
}

void paint_part(QPainter& painter, const diagram::Part& part, const PaintOptions& options) {
    const double scale = std::sqrt(std::abs(painter.worldTransform().determinant()));
    const bool distant = options.simplify && scale > 0 && scale < readable_scale;
    // From afar, lines keep a width that can be seen.
    const double thinnest = distant ? 0.5 / scale : 0;
    for (const diagram::Shape& shape : part.shapes) paint_shape(painter, shape, options.palette, thinnest);
    if (distant) {
        paint_caption(painter, part, options.palette, scale);
        return;
    }
    for (const diagram::Text& text : part.texts) {
        if (options.exposed.isNull() || text.bounds().grown(2).intersects(from_qt(options.exposed)))
            paint_text(painter, text, options.palette);
    }
}

}  // namespace

QColor ink_colour(diagram::Ink ink, diagram::Palette palette) {
    return ink == diagram::Ink::none ? QColor(Qt::transparent) : QColor::fromRgb(diagram::colour(ink, palette));
}

void paint_scene(QPainter& painter, const diagram::Scene& scene, const PaintOptions& options) {
    painter.save();
    painter.setRenderHints(QPainter::Antialiasing | QPainter::TextAntialiasing);
    painter.setLayoutDirection(Qt::LeftToRight);
    const diagram::Rect exposed = from_qt(options.exposed).grown(2);
    for (const diagram::Part& part : scene.parts) {
        if (options.exposed.isNull() || part.bounds.intersects(exposed)) paint_part(painter, part, options);
    }
    painter.restore();
}

}  // namespace viable::ui
