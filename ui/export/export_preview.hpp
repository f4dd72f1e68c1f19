#pragma once

#include <QScrollArea>

#include "core/diagram/scene.hpp"

namespace viable::ui {

// A picture in the colours of its export, which need not be the window's. It fits the view unless it is very long.
class ExportPreview : public QScrollArea {
public:
    ExportPreview();

    void show_scene(diagram::Scene scene, diagram::Palette palette);
    const diagram::Scene& scene() const { return scene_; }

protected:
    void resizeEvent(QResizeEvent* event) override;
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void fit();

    diagram::Scene scene_;
    diagram::Palette palette_ = diagram::Palette::light;
    double zoom_ = 1;
};

}  // namespace viable::ui
