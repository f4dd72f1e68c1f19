#include "ui/learn/stage.hpp"

#include <QAbstractButton>
#include <QAction>
#include <QApplication>
#include <QKeyEvent>
#include <QStatusBar>
#include <algorithm>
#include <utility>

#include "ui/theme/theme.hpp"
#include "ui/workbench/workbench.hpp"

namespace viable::ui {

Stage::Stage(Workbench& workbench) : QObject(workbench.window()), workbench_(workbench) {}

void Stage::present(bool wanted) {
    constexpr double enlargement = 1.6;
    if (std::exchange(presenting_, wanted) == wanted) return;
    QWidget& window = *workbench_.window();
    if (wanted) {
        window_state_ = window.windowState();
        text_scale_ = text_scale();
    }
    wanted ? qApp->installEventFilter(this) : qApp->removeEventFilter(this);
    // First, or what is hidden keeps its large type.
    for (QWidget* bar :
         std::initializer_list<QWidget*>{window.findChild<QWidget*>("top-bar"), window.findChild<QStatusBar*>()})
        bar->setVisible(!wanted);
    workbench_.show_alone(wanted);
    apply_theme(theme().dark, wanted ? std::max(text_scale_, enlargement) : text_scale_);
    Q_EMIT workbench_.theme_changed();
    window.setWindowState(wanted ? window_state_ | Qt::WindowFullScreen : window_state_);
}

QObject* Stage::page_turner(bool forward) const {
    const QString pane = workbench_.pane_alone();
    QString name;
    if (pane == "steps") name = forward ? "steps-forward" : "steps-back";
    if (pane == "readings") name = forward ? "next-conflict" : "previous-conflict";
    if (pane == "trace" || pane == "input" || pane == "graph") name = forward ? "trace-step" : "trace-back";
    return name.isEmpty() ? nullptr : workbench_.window()->findChild<QObject*>(name);
}

// Page Up and Page Down are what a presenter's remote sends, so no list or field may keep them for itself.
bool Stage::eventFilter(QObject* watched, QEvent* event) {
    if (watched == workbench_.window() && event->type() == QEvent::Close) {
        // The window's size is saved on closing, and it must be the user's own.
        workbench_.window()->setWindowState(window_state_);
    }
    if (event->type() != QEvent::KeyPress && event->type() != QEvent::ShortcutOverride) return false;
    const auto* widget = qobject_cast<QWidget*>(watched);
    const auto* press = static_cast<QKeyEvent*>(event);
    const bool turns = (press->key() == Qt::Key_PageDown || press->key() == Qt::Key_PageUp) &&
                       (press->modifiers() & ~Qt::KeypadModifier) == 0;
    QObject* turner = turns && widget != nullptr && widget->window() == workbench_.window()
                          ? page_turner(press->key() == Qt::Key_PageDown)
                          : nullptr;
    if (turner == nullptr) return false;
    event->accept();
    if (event->type() == QEvent::ShortcutOverride) return true;
    if (auto* action = qobject_cast<QAction*>(turner)) action->trigger();
    if (auto* button = qobject_cast<QAbstractButton*>(turner)) button->click();
    return true;
}

}  // namespace viable::ui
