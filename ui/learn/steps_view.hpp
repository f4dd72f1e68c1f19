// Plays a construction of the textbook forward and back, and answers "why?" for whatever it has built.
#pragma once

#include <QWidget>

#include "core/diagram/graph/box_graph.hpp"
#include "ui/learn/board_model.hpp"
#include "ui/support/job.hpp"

class QCheckBox;
class QComboBox;
class QLabel;
class QSlider;
class QStackedWidget;
class QTableView;

namespace viable::ui {

class Reference;
class RichText;
class SceneView;
class Workbench;

class StepsView : public QWidget {
public:
    explicit StepsView(Workbench& workbench);

protected:
    void showEvent(QShowEvent* event) override;

private:
    struct Layout {
        diagram::Placement placement;
        diagram::Direction direction = diagram::Direction::right;
        diagram::Rect bounds;
    };

    // None if the automaton is to be listed.
    static std::optional<Layout> layout_of(const teach::Construction& construction, Control control);

    QWidget* make_controls();
    void refresh();
    void adopt(ConstructionPtr construction, std::optional<Layout> layout);
    void show_step();
    void draw_graph();
    void light(RuleId rule);
    void ask_about(const diagram::Target& target);
    void answer(std::size_t chosen);
    teach::StepId step() const;

    Workbench& workbench_;
    QComboBox* topics_;
    QSlider* slider_;
    QLabel* counter_;
    QCheckBox* as_list_;
    QLabel* sentence_;
    QStackedWidget* pages_;
    QTableView* table_;
    SceneView* graph_;
    RichText* why_;
    Reference* reference_;
    QString given_sets_;
    BoardModel model_;
    Job job_;
    GrammarPtr source_;
    GrammarPtr built_from_;  // another one, where the topic needs EBNF expanded the other way
    ConstructionPtr construction_;
    std::optional<Layout> layout_;
    std::vector<teach::Entry> asked_;
    bool outdated_ = true;
};

}  // namespace viable::ui
