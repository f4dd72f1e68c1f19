#pragma once

#include <QWidget>
#include <optional>

#include "ui/explain/conflict_model.hpp"
#include "ui/explain/conflict_work.hpp"

class QCheckBox;
class QPushButton;
class QTreeView;

namespace viable::ui {

class ReadingButtons;
class ReadingsView;
class RichText;
class Workbench;

// Shows the selected conflict or, while none is selected, the first.
class ConflictPanel : public QWidget {
    Q_OBJECT
public:
    explicit ConflictPanel(Workbench& workbench);

    // Selects the conflict after or before the shown one, in the order of the list.
    void step(int direction);
    void replay();
    void offer_fixes();

    QSize sizeHint() const override { return {400, 500}; }

private:
    void build();
    void connect_signals();
    // Whether the numbers in work_ are those of the window's analysis.
    bool current() const;
    const Explanation* shown_explanation() const;
    void show_list();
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
    bool has_turned_to_news_ = false;
    QTreeView* list_ = nullptr;
    RichText* text_ = nullptr;
    ReadingsView* trees_ = nullptr;
    QWidget* controls_ = nullptr;
    QPushButton* replay_ = nullptr;
    QPushButton* fix_ = nullptr;
    QPushButton* fix_all_ = nullptr;
    ReadingButtons* picks_ = nullptr;
    QPushButton* harder_ = nullptr;
    QCheckBox* whole_ = nullptr;
};

}  // namespace viable::ui
