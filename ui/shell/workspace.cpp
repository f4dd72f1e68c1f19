#include "ui/shell/workspace.hpp"

#include <QDockWidget>
#include <QLayout>
#include <QMenu>
#include <QSettings>
#include <QSplitter>
#include <QTabBar>
#include <QTabWidget>

#include "ui/support/text.hpp"
#include "ui/widgets/controls.hpp"

namespace viable::ui {
namespace {

Qt::DockWidgetArea dock_area(PanelPlace place) {
    if (place == PanelPlace::bottom) return Qt::BottomDockWidgetArea;
    return place == PanelPlace::left ? Qt::LeftDockWidgetArea : Qt::RightDockWidgetArea;
}

}  // namespace

Workspace::Workspace(Workbench& workbench)
    : workbench_(workbench), splitter_(new QSplitter), views_(named(new QTabWidget, "views", tr("Views"))) {
    setWindowFlags(Qt::Widget);
    setContextMenuPolicy(Qt::NoContextMenu);
    setDockOptions(AllowNestedDocks | AllowTabbedDocks);
    setTabPosition(Qt::AllDockWidgetAreas, QTabWidget::North);
    setCorner(Qt::BottomRightCorner, Qt::RightDockWidgetArea);
    splitter_->setObjectName("editor-splitter");
    splitter_->setHandleWidth(1);
    splitter_->addWidget(views_);
    setCentralWidget(splitter_);
}

void Workspace::set_editor(QWidget* editor) {
    splitter_->insertWidget(0, editor);
    splitter_->setStretchFactor(0, 1);
    splitter_->setStretchFactor(1, 2);
    widgets_["editor"] = editor;
}

void Workspace::show_views(bool shown) {
    views_->setVisible(shown);
}

void Workspace::set_corner(QWidget* widget) {
    views_->setCornerWidget(widget);
}

void Workspace::add_view(const QString& id, const QString& title, QWidget* view) {
    widgets_[id] = named(view, id, title);
    views_->addTab(view, caption_text(title));
}

void Workspace::add_panel(const QString& id, const QString& title, QWidget* panel, PanelPlace place) {
    auto* dock = named(new QDockWidget(caption_text(title), this), id + "-dock", title);
    dock->setWidget(widgets_[id] = named(panel, id, title));
    // The conflicts are what one comes for, though a feature adds them last.
    panels_.insert(id == "conflicts" ? panels_.begin() : panels_.end(), {dock, place});
    addDockWidget(dock_area(place), dock);
}

void Workspace::set_title(const QString& id, const QString& title) {
    const auto found = widgets_.find(id);
    if (found == widgets_.end()) return;
    if (auto* dock = qobject_cast<QDockWidget*>(found->second->parentWidget())) {
        dock->setWindowTitle(caption_text(title));
    } else {
        views_->setTabText(views_->indexOf(found->second), caption_text(title));
    }
}

void Workspace::reveal(const QString& id) {
    const auto found = widgets_.find(id);
    if (found == widgets_.end()) return;
    if (auto* dock = qobject_cast<QDockWidget*>(found->second->parentWidget())) {
        dock->show();
        dock->raise();
        return;
    }
    const bool view = views_->indexOf(found->second) >= 0;
    if (view) views_->setCurrentWidget(found->second);
    if (splitter_->sizes()[view ? 1 : 0] == 0) splitter_->setSizes({1'000, 2'000});
}

void Workspace::add_reveal_action(const QString& id, const QString& title, const QKeySequence& shortcut, QMenu* menu) {
    QAction* action = workbench_.add_action(Menu::view, "show-" + id, caption_text(title), shortcut, [this, id] {
        reveal(id);
        widgets_[id]->setFocus();
    });
    workbench_.menu(Menu::view)->removeAction(action);
    menu->addAction(action);
}

void Workspace::finish() {
    QMenu* view_menu = workbench_.menu(Menu::view);
    auto* menu = new QMenu(tr("&Show"), view_menu);
    view_menu->insertMenu(view_menu->actions().front(), menu);
    add_reveal_action("editor", tr("Editor"), tr("Alt+0"), menu);
    for (int at = 0; at < views_->count(); ++at) {
        add_reveal_action(views_->widget(at)->objectName(), views_->widget(at)->accessibleName(),
                          tr("Alt+%1").arg(at + 1), menu);
    }
    menu->addSeparator();
    for (std::size_t at = 0; at < panels_.size(); ++at) {
        const QWidget* panel = panels_[at].dock->widget();
        add_reveal_action(panel->objectName(), panel->accessibleName(), tr("Ctrl+Alt+%1").arg((at + 1) % 10), menu);
    }
    view_menu->addSeparator();
    title_bars_ =
        workbench_.add_action(Menu::view, "move-panels", tr("Handles to &Move Panels"), tr("Ctrl+Shift+M"), [] {});
    title_bars_->setCheckable(true);
    connect(title_bars_, &QAction::toggled, this, &Workspace::show_title_bars);
    title_bars_->setChecked(QSettings().value("layout/handles").toBool());
    show_title_bars(title_bars_->isChecked());
    workbench_.add_action(Menu::view, "reset-layout", tr("&Reset the Layout"), tr("Ctrl+Shift+R"),
                          [this] { reset_layout(); });
    // Until the panels are in tabs they stand side by side, and would make the window as wide as all of them.
    gather_panels();
}

// Tabs name the panels already, and a small screen has no room to say it twice.
void Workspace::show_title_bars(bool shown) {
    for (const Panel& panel : panels_) {
        const std::unique_ptr<QWidget> old(panel.dock->titleBarWidget());
        panel.dock->setTitleBarWidget(shown || panel.dock->isFloating() ? nullptr : new QWidget(panel.dock));
    }
}

// Sizes can be given out only once the workspace has its own.
void Workspace::showEvent(QShowEvent* event) {
    QMainWindow::showEvent(event);
    if (std::exchange(arranged_, true)) return;
    const QSettings settings;
    const bool handles = title_bars_->isChecked();
    reset_layout();
    restoreState(settings.value("layout/docks").toByteArray());
    splitter_->restoreState(settings.value("layout/editor").toByteArray());
    title_bars_->setChecked(handles);
    show_title_bars(handles);
}

std::map<PanelPlace, QDockWidget*> Workspace::gather_panels() {
    std::map<PanelPlace, QDockWidget*> first;
    for (const auto& [dock, place] : panels_) {
        dock->setFloating(false);
        addDockWidget(dock_area(place), dock);
        dock->show();
        if (!first.emplace(place, dock).second) tabifyDockWidget(first[place], dock);
    }
    return first;
}

void Workspace::reset_layout() {
    const QSize size = window()->size();
    const std::map<PanelPlace, QDockWidget*> first = gather_panels();
    // On their way into tabs the panels stand side by side, which may widen the window.
    layout()->activate();
    window()->layout()->activate();
    if (window()->size() != size) window()->resize(size);
    const int side = std::clamp(window()->width() * 27 / 100, 260, 520);
    for (const auto& [place, dock] : first) {
        dock->raise();
        const bool bottom = place == PanelPlace::bottom;
        resizeDocks({dock}, {bottom ? window()->height() * 31 / 100 : side}, bottom ? Qt::Vertical : Qt::Horizontal);
    }
    layout()->activate();
    splitter_->setSizes({3'500, 6'500});
    title_bars_->setChecked(false);
    show_title_bars(false);
}

QVariantMap Workspace::layout_settings() const {
    if (!arranged_) return {};
    return {{"layout/docks", saveState()},
            {"layout/editor", splitter_->saveState()},
            {"layout/handles", title_bars_->isChecked()}};
}

}  // namespace viable::ui
