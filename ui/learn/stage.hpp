// Presentation mode: one pane, alone and in large type.
#pragma once

#include <QObject>

namespace viable::ui {

class Workbench;

class Stage : public QObject {
public:
    explicit Stage(Workbench& workbench);

    void present(bool wanted);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    // The action or the button that takes the presented pane a step on or back; null if it has no steps.
    QObject* page_turner(bool forward) const;

    Workbench& workbench_;
    bool presenting_ = false;
    Qt::WindowStates window_state_;
    double text_scale_ = 1;
};

}  // namespace viable::ui
