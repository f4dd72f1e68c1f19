#include "ui/learn/stage.hpp"

#include <QDockWidget>
#include <QEvent>
#include <QMainWindow>
#include <QSplitter>
#include <QStatusBar>
#include <QTabBar>
#include <QTabWidget>
#include <QTimer>
#include <utility>

#include "ui/theme/theme.hpp"
#include "ui/workbench/workbench.hpp"

namespace viable::ui {

Stage::Stage(Workbench& workbench, QWidget& practice)
    : QObject(&practice),
      workbench_(workbench),
      practice_(practice),
      views_(*workbench.window()->findChild<QTabWidget*>("views")),
      splitter_(*workbench.window()->findChild<QSplitter*>("editor-splitter")),
      workspace_(*qobject_cast<QMainWindow*>(splitter_.parentWidget())) {
    connect(&views_, &QTabWidget::currentChanged, this, &Stage::arrange);
    workbench.window()->installEventFilter(this);
}

bool Stage::practising() const {
    return views_.currentWidget() == &practice_;
}

void Stage::present(bool wanted) {
    constexpr double enlargement = 1.6;
    if (wanted == presenting_) return;
    QWidget& window = *workbench_.window();
    presenting_ = wanted;
    presented_panel_ = nullptr;
    if (wanted) {
        for (QWidget* widget = window.focusWidget(); widget != nullptr; widget = widget->parentWidget()) {
            if (qobject_cast<QDockWidget*>(widget) != nullptr && widget->isVisible()) presented_panel_ = widget;
        }
        window_state_ = window.windowState();
        text_scale_ = text_scale();
        arrange();
    } else {
        restore();  // first, or what is hidden keeps its large type
    }
    apply_theme(theme().dark, wanted ? std::max(text_scale_, enlargement) : text_scale_);
    Q_EMIT workbench_.theme_changed();
    window.setWindowState(wanted ? window_state_ | Qt::WindowFullScreen : window_state_);
    if (!wanted) arrange();
}

void Stage::arrange() {
    workbench_.hide_answers(practising());
    restore();
    if (!presenting_ && !practising()) return;
    docks_ = workspace_.saveState();
    QWidget& window = *workbench_.window();
    for (QDockWidget* dock : workspace_.findChildren<QDockWidget*>()) {
        dock->installEventFilter(this);
        if (dock != presented_panel_) dock->hide();
    }
    put_away(presenting_ ? window.findChild<QWidget*>("top-bar")
                         : window.findChild<QWidget*>("badge-lalr")->parentWidget());
    if (!presenting_) return;
    put_away(window.findChild<QStatusBar*>());
    put_away(presented_panel_ ? static_cast<QWidget*>(&splitter_) : views_.tabBar());
    editor_ = splitter_.saveState();
    splitter_.setSizes({0, 1});
    if (!presented_panel_) views_.currentWidget()->setFocus();
}

void Stage::put_away(QWidget* widget) {
    if (widget == nullptr || widget->isHidden()) return;
    widget->hide();
    widget->installEventFilter(this);
    hidden_.emplace_back(widget);
}

void Stage::restore() {
    for (const QPointer<QWidget>& widget : std::exchange(hidden_, {})) {
        if (widget) widget->show();
    }
    if (!docks_.isEmpty()) workspace_.restoreState(std::exchange(docks_, {}));
    if (!editor_.isEmpty()) splitter_.restoreState(std::exchange(editor_, {}));
}

bool Stage::eventFilter(QObject* watched, QEvent* event) {
    if (docks_.isEmpty()) return false;
    if (watched == workbench_.window() && event->type() == QEvent::Close) {
        // The layout is saved on closing, and it must be the user's own. The window may yet stay open.
        restore();
        workbench_.window()->setWindowState(presenting_ ? window_state_ : workbench_.window()->windowState());
        QTimer::singleShot(0, this, &Stage::arrange);
    } else if (auto* dock = qobject_cast<QDockWidget*>(watched); dock != nullptr && event->type() == QEvent::Show) {
        // A new document brings panels forward by itself, and they hold the answers.
        QTimer::singleShot(0, this, [this, dock] {
            if (practising()) dock->hide();
        });
    } else if (event->type() == QEvent::Show && watched != workbench_.window()) {
        QTimer::singleShot(0, this, [this] {
            for (const QPointer<QWidget>& widget : hidden_) {
                if (widget) widget->hide();
            }
        });
    }
    return false;
}

}  // namespace viable::ui
