#include "ui/explain/readings_view.hpp"

#include <algorithm>

namespace viable::ui {

void ReadingsView::show_trees(const std::vector<diagram::CaptionedTree>& trees) {
    side_by_side_ = trees.empty() ? diagram::Scene() : diagram::draw(trees);
    stacked_ = trees.empty() ? diagram::Scene() : diagram::draw(trees, diagram::Direction::down);
    arrange();
}

bool ReadingsView::stacking_is_larger() const {
    const auto scale = [this](const diagram::Scene& drawn) {
        return std::min({1.0, width() / drawn.bounds.width, height() / drawn.bounds.height});
    };
    return !stacked_.parts.empty() && scale(stacked_) > 1.15 * scale(side_by_side_);
}

void ReadingsView::arrange() {
    set_scene(stacking_is_larger() ? stacked_ : side_by_side_);
    fit();
}

// Trees that the user has moved or zoomed stay as they are.
void ReadingsView::resizeEvent(QResizeEvent* event) {
    SceneView::resizeEvent(event);
    if (framed() && scene().bounds != (stacking_is_larger() ? stacked_ : side_by_side_).bounds) arrange();
}

}  // namespace viable::ui
