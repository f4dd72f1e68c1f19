// Where the editor, the views and the docked panels are, and how that is remembered.
#pragma once

#include <QMainWindow>
#include <QVariantMap>
#include <map>

#include "ui/workbench/workbench.hpp"

class QDockWidget;
class QSplitter;
class QTabWidget;

namespace viable::ui {

class Workspace : public QMainWindow {
    Q_OBJECT
public:
    explicit Workspace(Workbench& workbench);

    void set_editor(QWidget* editor);
    // Stands at the end of the views' tabs.
    void set_corner(QWidget* widget);
    void add_view(const QString& id, const QString& title, QWidget* view);
    void add_panel(const QString& id, const QString& title, QWidget* panel, PanelPlace place);
    void set_title(const QString& id, const QString& title);
    void reveal(const QString& id);
    // A scanner's file has no views, so its editor gets their room.
    void show_views(bool shown);

    // After everything has been added.
    void finish();
    // What to save, for the panels to be where they are at the next start.
    QVariantMap layout_settings() const;

protected:
    void showEvent(QShowEvent* event) override;

private:
    struct Panel {
        QDockWidget* dock;
        PanelPlace place;
    };
    void add_reveal_action(const QString& id, const QString& title, const QKeySequence& shortcut, QMenu* menu);
    // Puts each place's panels into tabs, and returns the first of each.
    std::map<PanelPlace, QDockWidget*> gather_panels();
    void reset_layout();
    void show_title_bars(bool shown);

    Workbench& workbench_;
    QSplitter* splitter_;
    QTabWidget* views_;
    std::vector<Panel> panels_;
    std::map<QString, QWidget*> widgets_;
    QAction* title_bars_ = nullptr;
    bool arranged_ = false;
};

}  // namespace viable::ui
