#pragma once

#include <QWidget>
#include <optional>

#include "ui/explain/conflict_model.hpp"
#include "ui/explain/conflict_work.hpp"

class QCheckBox;
class QLabel;
class QPushButton;
class QTreeView;

namespace viable::ui {

class ReadingsView;
class RichText;
class Workbench;

// The list of conflicts. It adds three more panes, which show the selected one or, while there is none, the first.
class ConflictPanel : public QWidget {
    Q_OBJECT
public:
    explicit ConflictPanel(Workbench& workbench);

    // Selects the conflict after or before the shown one, in the order of the list.
    void step(int direction);
    void replay();
    void offer_fixes(int chosen = 0);

protected:
    void showEvent(QShowEvent* event) override;

private:
    void build();
    void connect_signals();
    // Whether the numbers in work_ are those of the window's analysis.
    bool current() const;
    const Explanation* shown_explanation() const;
    void show_list();
    void select_on_arrival();
    void follow_selection();
    void follow_changes();
    // Null unless the shown conflict is new, and an edit is to blame.
    const Blame* shown_blame() const;
    void go_to_blame();
    void choose(std::size_t conflict);
    void show_conflict(std::size_t conflict);
    void show_detail();
    void show_trees();
    void light_example();
    void update_buttons();
    void pick_reading(std::size_t reading);

    Workbench& workbench_;
    ConflictWork work_;
    ConflictModel model_{work_};
    std::optional<std::size_t> shown_;
    bool following_ = false;
    bool is_arriving_ = false;  // the user has just turned to the conflicts, or to this document
    bool has_turned_to_news_ = false;
    QTreeView* list_ = nullptr;
    RichText* text_ = nullptr;
    ReadingsView* trees_ = nullptr;
    QLabel* verdict_ = nullptr;
    RichText* fixes_ = nullptr;
    QPushButton* replay_ = nullptr;
    QPushButton* fix_ = nullptr;
    QPushButton* fix_all_ = nullptr;

    QPushButton* harder_ = nullptr;
    QCheckBox* whole_ = nullptr;
};

}  // namespace viable::ui
