#include "ui/widgets/scene_view.hpp"

#include <QApplication>
#include <QHelpEvent>
#include <QPainter>
#include <QToolTip>

#include "ui/paint/scene_painter.hpp"
#include "ui/support/text.hpp"
#include "ui/theme/theme.hpp"

namespace viable::ui {
namespace {

constexpr double least_zoom = 0.02;
constexpr double most_zoom = 6;

constexpr double zoom_step = 1.2;
constexpr double edge_reach = 9;  // in pixels
constexpr double view_margin = 10;

diagram::Palette current_palette() {
    return theme().dark ? diagram::Palette::dark : diagram::Palette::light;
}

// Along one axis: where a view of this length is centred to show the focus and no more blank paper than it must.
double framed_centre(double length, double scene_begin, double scene_end, double focus_begin, double focus_end) {
    if (length >= scene_end - scene_begin) return (scene_begin + scene_end) / 2;
    const double wanted = std::min((focus_begin + focus_end) / 2, focus_begin - view_margin + length / 2);
    return std::clamp(wanted, scene_begin + length / 2, scene_end - length / 2);
}

// Along one axis: the least move that brings [begin, end] within [0, length], its beginning first.
double move_into(double length, double begin, double end) {
    if (begin >= 0 && end <= length) return 0;
    const double room = std::clamp((length - (end - begin)) / 2, view_margin, length / 4 + view_margin);
    return begin < 0 ? room - begin : std::max(length - room - end, room - begin);
}

}  // namespace

SceneView::SceneView(QWidget* parent) : QWidget(parent) {
    setFocusPolicy(Qt::StrongFocus);
    setMouseTracking(true);
    setAttribute(Qt::WA_OpaquePaintEvent);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
}

void SceneView::set_scene(diagram::Scene scene) {
    scene_ = std::move(scene);
    update();
}

void SceneView::set_placeholder(const QString& text) {
    placeholder_ = text;
    update();
}

void SceneView::set_framing_zooms(double readable, double fitting) {
    readable_zoom_ = readable;
    fitting_zoom_ = fitting;
}

void SceneView::fit() {
    set_framing(Framing::whole);
}

void SceneView::frame(const QRectF& focus) {
    focus_ = focus;
    set_framing(Framing::readable);
}

void SceneView::set_framing(Framing framing) {
    framing_ = framing;
    zoom_chosen_ = false;
    apply_framing();
}

void SceneView::apply_framing() {
    if (framing_ == Framing::free || scene_.parts.empty()) return;
    const QRectF bounds = to_qt(scene_.bounds);
    const double whole = std::min(width() / bounds.width(), height() / bounds.height());
    const double least = framing_ == Framing::whole ? least_zoom : readable_zoom_ * text_scale();
    zoom_ = std::clamp(whole, least, fitting_zoom_ * text_scale());
    const QPointF centre(
        framed_centre(width() / zoom_ + 1, bounds.left(), bounds.right(), focus_.left(), focus_.right()),
        framed_centre(height() / zoom_ + 1, bounds.top(), bounds.bottom(), focus_.top(), focus_.bottom()));
    offset_ = QRectF(rect()).center() - centre * zoom_;

    update();
}

void SceneView::zoom_by(double factor) {
    zoom_at(QRectF(rect()).center(), factor);
}

void SceneView::zoom_at(QPointF view_point, double factor) {
    const QPointF fixed = to_scene(view_point);
    zoom_ = std::clamp(zoom_ * factor, least_zoom, most_zoom);
    zoom_chosen_ = true;
    pan_by(view_point - to_view(fixed));
}

void SceneView::pan_by(QPointF pixels) {
    framing_ = Framing::free;
    offset_ += pixels;
    update();
}

void SceneView::bring_into_view(const QRectF& area) {
    focus_ = area;
    const QRectF shown(to_view(area.topLeft()), to_view(area.bottomRight()));
    offset_ +=
        QPointF(move_into(width(), shown.left(), shown.right()), move_into(height(), shown.top(), shown.bottom()));

    update();
}

QRectF SceneView::visible_area() const {
    return {to_scene({0, 0}), QSizeF(size()) / zoom_};
}

QRectF SceneView::minimap_area() const {
    if (gesture_ == Gesture::minimap) return held_minimap_;
    const QRectF bounds = to_qt(scene_.bounds);
    const double slack = diagram::Scene::margin;
    if (scene_.parts.empty() || visible_area().adjusted(-slack, -slack, slack, slack).contains(bounds)) return {};
    const QSizeF size = bounds.size().scaled(width() / 5.0, height() / 4.0, Qt::KeepAspectRatio);
    const QPointF far(width() - size.width() - view_margin, height() - size.height() - view_margin);
    for (const QPointF corner :
         {far, QPointF(far.x(), view_margin), QPointF(view_margin, far.y()), QPointF(view_margin, view_margin)}) {
        const diagram::Rect covered = from_qt(QRectF(to_scene(corner), size / zoom_)).grown(view_margin / 2 / zoom_);
        const auto is_covered = [&](const diagram::Part& part) {
            return std::ranges::any_of(part.hotspots,
                                       [&](const diagram::Hotspot& spot) { return spot.area.intersects(covered); });
        };
        if (std::ranges::none_of(scene_.parts, is_covered)) return {corner, size};
    }
    return {};
}

diagram::Target SceneView::target_at(QPointF view_point) const {
    if (minimap_area().contains(view_point)) return {};
    return scene_.hit(from_qt(to_scene(view_point)), edge_reach / zoom_);
}

void SceneView::paintEvent(QPaintEvent*) {
    QPainter painter(this);
    painter.fillRect(rect(), theme().surface);
    if (scene_.parts.empty()) {
        painter.setPen(theme().muted);
        painter.drawText(rect().adjusted(24, 8, -24, -8), Qt::AlignCenter | Qt::TextWordWrap, placeholder_);
        return;
    }
    painter.setRenderHint(QPainter::Antialiasing);
    painter.save();
    painter.translate(offset_);
    painter.scale(zoom_, zoom_);
    paint_scene(painter, scene_, {current_palette(), visible_area()});
    paint_overlay(painter);
    painter.restore();
    paint_minimap(painter);
}

void SceneView::paint_minimap(QPainter& painter) const {
    const QRectF area = minimap_area();
    if (area.isEmpty()) return;
    painter.setPen(theme().border);
    painter.setBrush(theme().window);
    painter.drawRoundedRect(area.adjusted(-3, -3, 3, 3), 3, 3);
    const double scale = area.width() / scene_.bounds.width;
    const auto small = [&](const QRectF& large) {
        return QRectF(area.topLeft() + (large.topLeft() - to_qt(scene_.bounds).topLeft()) * scale,
                      large.size() * scale);
    };
    QColor boxes = theme().muted;
    boxes.setAlpha(120);
    for (const diagram::Part& part : scene_.parts) {
        if (!part.spine.points.empty() || part.hotspots.empty()) continue;
        const QRectF box = to_qt(part.hotspots.front().area);
        const bool lit = std::ranges::any_of(part.shapes, [](const diagram::Shape& shape) {
            return shape.fill == diagram::Ink::focus_fill || shape.fill == diagram::Ink::active_fill;
        });
        painter.fillRect(small(box), lit ? theme().accent : boxes);
    }
    painter.setPen(theme().accent);
    painter.setBrush(Qt::NoBrush);
    painter.drawRect(small(visible_area()) & area);
}

void SceneView::resizeEvent(QResizeEvent*) {
    apply_framing();
}

bool SceneView::event(QEvent* event) {
    if (event->type() == QEvent::ToolTip) {
        const auto* help = static_cast<QHelpEvent*>(event);
        const diagram::Part* part = scene_.find(target_at(help->pos()));
        const bool described = part != nullptr && !part->description.empty();
        QToolTip::showText(help->globalPos(), described ? tooltip_text(to_qt(part->description)) : QString(), this);
        return true;
    }
    if (event->type() == QEvent::NativeGesture) {
        const auto* gesture = static_cast<QNativeGestureEvent*>(event);
        if (gesture->gestureType() == Qt::ZoomNativeGesture) zoom_at(gesture->position(), 1 + gesture->value());
    }
    if (event->type() == QEvent::FontChange) apply_framing();
    return QWidget::event(event);
}

void SceneView::wheelEvent(QWheelEvent* event) {
    const QPoint turn = event->angleDelta();
    if (std::abs(turn.x()) > std::abs(turn.y())) {
        pan_by({turn.x() / 2.0, 0});
    } else {
        zoom_at(event->position(), std::pow(zoom_step, turn.y() / 120.0));
    }
}

void SceneView::keyPressEvent(QKeyEvent* event) {
    constexpr double stride = 60;
    switch (event->key()) {
        case Qt::Key_Plus:
        case Qt::Key_Equal: zoom_by(zoom_step); break;
        case Qt::Key_Minus: zoom_by(1 / zoom_step); break;
        case Qt::Key_0: fit(); break;
        case Qt::Key_Left: pan_by({stride, 0}); break;
        case Qt::Key_Right: pan_by({-stride, 0}); break;
        case Qt::Key_Up: pan_by({0, stride}); break;
        case Qt::Key_Down: pan_by({0, -stride}); break;
        default: QWidget::keyPressEvent(event);
    }
}

void SceneView::centre_on_minimap(QPointF view_point) {
    const QRectF area = minimap_area();
    if (area.isEmpty()) return;
    const QPointF within(std::clamp(view_point.x() - area.left(), 0.0, area.width()),
                         std::clamp(view_point.y() - area.top(), 0.0, area.height()));
    const QPointF wanted = to_qt(scene_.bounds).topLeft() + within * (scene_.bounds.width / area.width());
    pan_by(QRectF(rect()).center() - to_view(wanted));
}

void SceneView::mousePressEvent(QMouseEvent* event) {
    pressed_at_ = event->position();
    if (event->button() == Qt::MiddleButton) {
        gesture_ = Gesture::pan;
    } else if (event->button() != Qt::LeftButton) {
        event->ignore();
    } else if (minimap_area().contains(pressed_at_)) {
        held_minimap_ = minimap_area();
        gesture_ = Gesture::minimap;
        centre_on_minimap(pressed_at_);
    } else {
        gesture_ = Gesture::press;
    }
}

void SceneView::mouseMoveEvent(QMouseEvent* event) {
    const QPointF at = event->position();
    if (gesture_ == Gesture::press && (at - pressed_at_).manhattanLength() >= QApplication::startDragDistance()) {
        gesture_ = begin_drag(target_at(pressed_at_), to_scene(pressed_at_)) ? Gesture::drag : Gesture::pan;
        framing_ = Framing::free;
        setCursor(Qt::ClosedHandCursor);
    }
    switch (gesture_) {
        case Gesture::none: hover(at); break;
        case Gesture::press: break;
        case Gesture::pan: pan_by(at - std::exchange(pressed_at_, at)); break;
        case Gesture::drag: drag_to(to_scene(at)); break;
        case Gesture::minimap: centre_on_minimap(at); break;
    }
}

void SceneView::mouseReleaseEvent(QMouseEvent* event) {
    const bool click = std::exchange(gesture_, Gesture::none) == Gesture::press;
    update();
    hover(event->position());
    if (click) Q_EMIT clicked(target_at(pressed_at_));
}

void SceneView::mouseDoubleClickEvent(QMouseEvent* event) {
    if (event->button() == Qt::LeftButton) Q_EMIT double_clicked(target_at(event->position()));
}

void SceneView::hover(QPointF view_point) {
    const diagram::Target target = target_at(view_point);
    setCursor(target.kind == diagram::Target::Kind::none ? Qt::ArrowCursor : Qt::PointingHandCursor);
    if (std::exchange(hovered_, target) != target) update();
}

}  // namespace viable::ui
