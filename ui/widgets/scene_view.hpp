// Shows a picture: the wheel zooms at the pointer, dragging pans, and a minimap appears when some of it is out of
// sight. Keys: + and - zoom, 0 fits, Shift with an arrow pans.
#pragma once

#include <QWidget>

#include "core/diagram/scene.hpp"

namespace viable::ui {

class SceneView : public QWidget {
    Q_OBJECT
public:
    explicit SceneView(QWidget* parent = nullptr);

    const diagram::Scene& scene() const { return scene_; }
    // Leaves the zoom and the position as they are.
    void set_scene(diagram::Scene scene);
    // Plain text, shown while the scene is empty.
    void set_placeholder(const QString& text);

    double zoom() const { return zoom_; }
    void zoom_by(double factor);
    // Shows the whole scene, and goes on doing so as the view is resized, until the user moves it.
    void fit();
    // The same, unless text would be too small to read: then as much as can be read, around `focus`.
    void frame(const QRectF& focus);
    // frame() zooms out no further than the first, and neither zooms in further than the second.
    void set_framing_zooms(double readable, double fitting);
    // Whether the view is still as fit() or frame() left it.
    bool framed() const { return framing_ != Framing::free; }
    // Whether the user has zoomed since the last fit().
    bool zoom_chosen() const { return zoom_chosen_; }
    // Moves as little as it takes.
    void bring_into_view(const QRectF& area);
    void pan_by(QPointF pixels);

    QPointF to_view(QPointF scene_point) const { return scene_point * zoom_ + offset_; }
    QPointF to_scene(QPointF view_point) const { return (view_point - offset_) / zoom_; }
    QRectF visible_area() const;
    // In a corner where it covers no box and no label. Empty if there is none, or if all is in sight.
    QRectF minimap_area() const;
    diagram::Target target_at(QPointF view_point) const;

    QSize sizeHint() const override { return {320, 200}; }

Q_SIGNALS:
    // Also for the background, with Kind::none.
    void clicked(const viable::diagram::Target& target);
    void double_clicked(const viable::diagram::Target& target);

protected:
    // A subclass that lets things be dragged returns true, and is then told where the pointer goes.
    virtual bool begin_drag(const diagram::Target&, QPointF) { return false; }
    virtual void drag_to(QPointF) {}
    // In the scene's coordinates.
    virtual void paint_overlay(QPainter&) {}
    const diagram::Target& hovered() const { return hovered_; }

    bool event(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;

private:
    enum class Framing { free, whole, readable };
    enum class Gesture { none, press, pan, drag, minimap };

    void set_framing(Framing framing);
    void apply_framing();
    void zoom_at(QPointF view_point, double factor);
    void centre_on_minimap(QPointF view_point);
    void hover(QPointF view_point);
    void paint_minimap(QPainter& painter) const;

    diagram::Scene scene_;
    QString placeholder_;
    double zoom_ = 1;
    double readable_zoom_ = 0.75;
    double fitting_zoom_ = 1.15;
    QRectF held_minimap_;  // it keeps still under the pointer
    bool zoom_chosen_ = false;
    QPointF offset_;
    Framing framing_ = Framing::whole;
    QRectF focus_;
    Gesture gesture_ = Gesture::none;
    QPointF pressed_at_;
    diagram::Target hovered_;
};

}  // namespace viable::ui
