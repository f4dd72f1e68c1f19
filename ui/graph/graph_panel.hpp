// The Graph tab: the canvas with its tools, its search box and the path.
#pragma once

#include "ui/graph/graph_navigator.hpp"

class QComboBox;

namespace viable::ui {

class SearchBox;

class GraphPanel : public QWidget {
    Q_OBJECT
public:
    explicit GraphPanel(Workbench& workbench);
    ShownGraph shown() const { return canvas_->shown(); }

private:
    QAction* add_command(Menu where, const QString& id, const QString& text, const QKeySequence& shortcut,
                         const std::function<void()>& run);
    void add_walking_commands();
    void add_drawing_commands();
    QWidget* make_tools();
    void connect_canvas();
    void show_menu(const QPoint& at);
    void offer_bundle(StateId state, diagram::BundleKind bundle);
    void change_style(const std::function<void(diagram::GraphStyle&)>& change);
    void refresh_tools();

    Workbench& workbench_;
    GraphCanvas* canvas_;
    GraphNavigator navigator_;
    SearchBox* search_;
    QComboBox* detail_ = nullptr;
    std::map<QString, QAction*> commands_;
};

}  // namespace viable::ui
