// Draws the chosen states of an automaton, laid out in the background, and lets them be dragged and walked by key.
#pragma once

#include <QTimer>
#include <map>
#include <optional>
#include <set>

#include "core/document/change_tracker.hpp"
#include "core/document/snapshot.hpp"
#include "ui/support/job.hpp"
#include "ui/widgets/scene_view.hpp"
#include "ui/workbench/shown_graph.hpp"

namespace viable::ui {

struct GraphMarks {
    std::vector<StateId> path;  // ends at the current state
    bool parsing = false;       // the path is a parser's stack
    SymbolId symbol;
    std::set<StateId> breakpoints;
    std::shared_ptr<const Changes> changes;  // may be null
};

class GraphCanvas : public SceneView {
    Q_OBJECT
public:
    using Places = std::map<StateId, diagram::Point>;
    // What the view does when a new layout comes: look at the current state afresh, or keep it where it is.
    enum class Arrival { frame, stay };

    GraphCanvas();

    void show_states(const SnapshotPtr& snapshot, const diagram::Selection& chosen, const diagram::GraphStyle& style,
                     Arrival arrival);
    void show_nothing(const QString& reason);
    void set_marks(GraphMarks marks);
    void show_current_state();
    // For the next snapshot. Until its layout has come, the old picture stays and takes no clicks.
    void renumber(const Correspondence& match);
    bool live() const { return live_; }
    bool busy() const { return layout_.running(); }

    // The centres of the states that the user has dragged.
    const Places& dragged() const { return dragged_; }
    void set_dragged(Places places) { dragged_ = std::move(places); }
    // Empty if the state is not drawn.
    QRectF area_of(StateId state) const;
    ShownGraph shown() const;

Q_SIGNALS:
    // An edge or a bundle, by key.
    void followed(const viable::diagram::Target& target);
    void went_back();
    void typed(const QString& text);
    void failed(const QString& message);

protected:
    bool begin_drag(const diagram::Target& target, QPointF at) override;
    void drag_to(QPointF at) override;
    void paint_overlay(QPainter& painter) override;
    void paintEvent(QPaintEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    StateId current_state() const { return marks_.path.empty() ? StateId() : marks_.path.back(); }
    void arrive(ShownGraph laid_out, Arrival arrival);
    std::optional<QPointF> drift() const;
    void redraw();
    void paint_changes(QPainter& painter) const;
    QPolygonF course_of(std::size_t edge) const;
    std::vector<std::size_t> exits() const;
    void choose_exit(int step);

    ShownGraph shown_;
    GraphMarks marks_;
    Places drawn_;
    Places dragged_;
    bool live_ = false;
    bool frame_next_ = false;
    std::optional<std::size_t> exit_;  // the edge that the keyboard has chosen
    std::size_t held_box_ = 0;
    diagram::Point grip_;
    QTimer overdue_;
    Job layout_;
};

}  // namespace viable::ui
