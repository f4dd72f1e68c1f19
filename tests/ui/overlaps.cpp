#include "tests/ui/overlaps.hpp"

#include <QAbstractButton>
#include <QComboBox>
#include <QLayout>

#include "ui/paint/scene_painter.hpp"
#include "ui/widgets/scene_view.hpp"

namespace viable::test {
namespace {

std::string name_of(const QWidget& widget) {
    return (widget.objectName().isEmpty() ? widget.metaObject()->className() : widget.objectName()).toStdString();
}

void check_layout(const QLayout& layout, std::vector<std::string>& found) {
    std::vector<const QWidget*> earlier;
    for (int at = 0; at < layout.count(); ++at) {
        const QWidget* widget = layout.itemAt(at)->widget();
        if (widget == nullptr || !widget->isVisible() || widget->size().isEmpty()) continue;
        if (!widget->parentWidget()->rect().contains(widget->geometry()))
            found.push_back(name_of(*widget) + " sticks out of " + name_of(*widget->parentWidget()));
        const bool has_words = qobject_cast<const QAbstractButton*>(widget) != nullptr ||
                               qobject_cast<const QComboBox*>(widget) != nullptr;
        if (has_words && widget->sizePolicy().horizontalPolicy() != QSizePolicy::Ignored &&
            widget->width() < std::min(widget->maximumWidth(), widget->minimumSizeHint().width()))
            found.push_back(name_of(*widget) + " is too narrow");
        for (const QWidget* other : earlier) {
            if (other->geometry().intersects(widget->geometry()))
                found.push_back(name_of(*widget) + " lies on " + name_of(*other));
        }
        earlier.push_back(widget);
    }
}

void check_picture(const ui::SceneView& view, std::vector<std::string>& found) {
    const QRectF minimap = view.minimap_area();
    std::vector<const diagram::Part*> earlier;
    for (const diagram::Part& part : view.scene().parts) {
        if (part.hotspots.empty() || !part.spine.points.empty()) continue;
        const QRectF area = ui::to_qt(part.hotspots.front().area);
        if (minimap.intersects({view.to_view(area.topLeft()), area.size() * view.zoom()}))
            found.push_back("the minimap of " + name_of(view) + " covers " + part.description);
        for (const diagram::Part* other : earlier) {
            if (other->hotspots.front().area.intersects(part.hotspots.front().area))
                found.push_back(part.description + " lies on " + other->description + " in " + name_of(view));
        }
        earlier.push_back(&part);
    }
    constexpr double least_type = 9;  // pixels
    if (!earlier.empty() && view.zoom() * diagram::font_size < least_type)
        found.push_back(name_of(view) + " is too small to read");
}

}  // namespace

std::vector<std::string> overlaps_in(const QWidget& window) {
    std::vector<std::string> found;
    for (const QWidget* widget : window.findChildren<QWidget*>()) {
        if (!widget->isVisible()) continue;
        if (widget->layout() != nullptr) check_layout(*widget->layout(), found);
        if (const auto* view = qobject_cast<const ui::SceneView*>(widget)) check_picture(*view, found);
    }
    return found;
}

}  // namespace viable::test
