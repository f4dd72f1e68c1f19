// Decides which states the canvas draws as the selection, the analysis and the user's clicks go on.
#pragma once

#include "ui/graph/graph_canvas.hpp"
#include "ui/workbench/workbench.hpp"

namespace viable::ui {

class GraphNavigator : public QObject {
    Q_OBJECT
public:
    GraphNavigator(Workbench& workbench, GraphCanvas& canvas);

    const diagram::GraphStyle& style() const { return view_.style; }
    void set_style(const diagram::GraphStyle& style);
    bool whole() const { return view_.whole; }
    void set_whole(bool whole);

    bool can_travel(int steps) const;
    // Back or forward through the states visited.
    void travel(int steps);
    // To the state before this one on the path.
    void retreat();
    void click(const diagram::Target& target);
    void open_bundle(StateId state, diagram::BundleKind bundle);
    // The path to a neighbour of `from`, which goes on from the selected path if that passes there.
    std::vector<StateId> path_through(StateId from, StateId to) const;
    const diagram::Selection& chosen() const { return view_.chosen; }

    // These act on the selected state.
    void centre();
    void grow();
    void fold();
    void forget_places();

Q_SIGNALS:
    void changed();
    void large_bundle_clicked(viable::StateId state, viable::diagram::BundleKind bundle);

private:
    // What is kept for each document.
    struct View {
        SnapshotPtr snapshot;
        diagram::Selection chosen;
        diagram::GraphStyle style;
        bool whole = false;
        bool style_chosen = false;
        bool direction_chosen = false;
        bool extent_chosen = false;
        GraphCanvas::Places dragged;
        std::vector<std::vector<StateId>> history;  // of paths
        std::ptrdiff_t visit = -1;
        std::vector<StateId> path;
        std::optional<std::size_t> conflict;
    };

    void switch_document();
    void follow_analysis();
    void carry_over(const Correspondence& match);
    void follow_selection(const QObject* origin);
    // Whether each state that the path bar can name is drawn.
    bool draws_path() const;
    bool is_joined_up() const;
    void remember_visit();
    void choose_afresh();
    void mark();
    void show(GraphCanvas::Arrival arrival);
    bool has_automaton() const { return view_.snapshot && view_.snapshot->selector; }

    Workbench& workbench_;
    GraphCanvas& canvas_;
    const Document* document_ = nullptr;
    View view_;
    std::map<const Document*, View> other_views_;
};

}  // namespace viable::ui
