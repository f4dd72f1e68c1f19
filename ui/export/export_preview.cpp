#include "ui/export/export_preview.hpp"

#include <QPaintEvent>
#include <QPainter>

#include "ui/paint/scene_painter.hpp"

namespace viable::ui {

ExportPreview::ExportPreview() {
    setAlignment(Qt::AlignCenter);
    setWidget(new QWidget);
    fit();
}

void ExportPreview::show_scene(diagram::Scene scene, diagram::Palette palette) {
    scene_ = std::move(scene);
    palette_ = palette;
    fit();
    widget()->update();
}

void ExportPreview::fit() {
    constexpr double margin = 24;
    const diagram::Rect frame = scene_.frame();
    const double across = std::min(1.0, (width() - margin) / frame.width);
    const double whole = std::min(across, (height() - margin) / frame.height);
    zoom_ = std::max(whole > across * 0.6 ? whole : across, 0.02);
    const auto side = [this](double units) {
        return static_cast<int>(std::min<double>(units * zoom_, QWIDGETSIZE_MAX));
    };
    widget()->resize(side(frame.width), side(frame.height));
}

void ExportPreview::resizeEvent(QResizeEvent* event) {
    fit();
    QScrollArea::resizeEvent(event);
}

// A scroll area filters the events of its widget already.
bool ExportPreview::eventFilter(QObject* watched, QEvent* event) {
    if (watched != widget() || event->type() != QEvent::Paint) return QScrollArea::eventFilter(watched, event);
    QPainter painter(widget());
    const QRect exposed = static_cast<QPaintEvent*>(event)->rect();
    painter.fillRect(exposed, ink_colour(diagram::Ink::paper, palette_));
    painter.scale(zoom_, zoom_);
    painter.translate(-to_qt(scene_.frame()).topLeft());
    paint_scene(painter, scene_, {palette_, painter.transform().inverted().mapRect(QRectF(exposed)), zoom_ < 0.2});
    return true;
}

}  // namespace viable::ui
