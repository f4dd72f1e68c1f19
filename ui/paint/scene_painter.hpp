// The one routine that paints scenes with Qt: on the screen, in PNG and in PDF.
#pragma once

#include <QColor>
#include <QPointF>
#include <QRectF>

#include "core/diagram/scene.hpp"

class QPainter;

namespace viable::ui {

struct PaintOptions {
    diagram::Palette palette = diagram::Palette::light;
    QRectF exposed;  // in the scene's coordinates; parts outside it are skipped. Null: paint all
    // Where the painter's scale makes text too small to read, leave it out and show each box's caption large.
    bool simplify = true;
};

// In the scene's coordinates, under the painter's transform. The background, Ink::paper, is left to the caller.
void paint_scene(QPainter& painter, const diagram::Scene& scene, const PaintOptions& options = {});

QColor ink_colour(diagram::Ink ink, diagram::Palette palette);

inline QPointF to_qt(diagram::Point point) {
    return {point.x, point.y};
}
inline QRectF to_qt(const diagram::Rect& rect) {
    return {rect.x, rect.y, rect.width, rect.height};
}
inline diagram::Point from_qt(QPointF point) {
    return {point.x(), point.y()};
}
inline diagram::Rect from_qt(const QRectF& rect) {
    return {rect.x(), rect.y(), rect.width(), rect.height()};
}

}  // namespace viable::ui
