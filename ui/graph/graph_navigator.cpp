#include "ui/graph/graph_navigator.hpp"

#include "core/diagram/layout/layout.hpp"
#include "core/diagram/layout/ranks.hpp"
#include "core/edit/correspondence.hpp"
#include "core/edit/state_search.hpp"
#include "ui/document/follow.hpp"

namespace viable::ui {
namespace {

constexpr std::size_t most_opened_at_once = 12;

constexpr std::size_t most_visits = 200;

}  // namespace

GraphNavigator::GraphNavigator(Workbench& workbench, GraphCanvas& canvas) : workbench_(workbench), canvas_(canvas) {
    connect(&workbench, &Workbench::document_changed, this, &GraphNavigator::switch_document);
    connect(&workbench, &Workbench::analysis_changed, this, &GraphNavigator::follow_analysis);
    connect(&workbench, &Workbench::selection_changed, this, &GraphNavigator::follow_selection);
    connect(&workbench, &Workbench::status_changed, this, [this] {
        if (!view_.snapshot) show(GraphCanvas::Arrival::frame);
    });
    follow_document(workbench, &Document::review_changed, this, &GraphNavigator::mark);
    follow_document(workbench, &Document::breakpoints_changed, this, &GraphNavigator::mark);
}

void GraphNavigator::switch_document() {
    view_.dragged = canvas_.dragged();
    if (const auto kept = other_views_.find(document_); kept != other_views_.end()) kept->second = std::move(view_);
    document_ = workbench_.document();
    if (document_ != nullptr && !other_views_.contains(document_)) {
        other_views_[document_];
        connect(document_, &QObject::destroyed, this, [this, gone = document_] { other_views_.erase(gone); });
    }
    view_ = document_ != nullptr ? std::exchange(other_views_[document_], {}) : View();
    if (view_.snapshot != current_snapshot(workbench_)) view_ = {};
    canvas_.show_nothing({});
    canvas_.set_dragged(view_.dragged);
}

void GraphNavigator::follow_analysis() {
    const SnapshotPtr before = std::exchange(view_.snapshot, current_snapshot(workbench_));
    // A symbol can be selected with no state, but the picture always has one to turn on.
    if (before != view_.snapshot || workbench_.selection().state.valid()) view_.path = workbench_.selection().path;
    if (has_automaton() && view_.path.empty()) view_.path = {Automaton::start_state};
    view_.conflict = workbench_.selection().conflict;
    if (!has_automaton()) {
        view_.history.clear();
        view_.visit = -1;
        canvas_.set_dragged({});
    } else if (before != view_.snapshot) {
        const bool small = view_.snapshot->selector->is_small();
        const bool was_whole = view_.whole;
        if (!view_.style_chosen) view_.style.detail = small ? diagram::Detail::closures : diagram::Detail::kernels;
        view_.whole = view_.extent_chosen
                          ? was_whole && view_.snapshot->analysis.lr->state_count() <= diagram::most_boxes
                          : small;
        const bool continued = before && before->selector && view_.snapshot->since_previous;
        if (continued) carry_over(*view_.snapshot->since_previous);
        if (!continued || view_.whole || was_whole || !draws_path() || !is_joined_up()) choose_afresh();
        remember_visit();
    }
    mark();
    show(GraphCanvas::Arrival::stay);
}

void GraphNavigator::carry_over(const Correspondence& match) {
    canvas_.renumber(match);
    const LrTable& table = *view_.snapshot->analysis.lr;
    const auto carry_path = [&](std::vector<StateId>& path) {
        const StateId end = path.empty() ? StateId() : match.nearest(path.back());
        for (StateId& state : path) state = match(state);
        if (!is_path(table, path)) path = {end};
    };
    diagram::Selection& chosen = view_.chosen;
    chosen = {match(chosen.states), match(chosen.focus), chosen.path, match(chosen.unfolded), match(chosen.token)};
    carry_path(chosen.path);
    chosen.states.insert(chosen.path.begin(), chosen.path.end());
    for (std::vector<StateId>& path : view_.history) carry_path(path);
}

void GraphNavigator::follow_selection(const QObject* origin) {
    const Selection& selection = workbench_.selection();
    mark();
    if (!has_automaton() || !selection.state.valid()) return;
    const bool moved = std::exchange(view_.path, selection.path) != selection.path;
    const bool other_conflict =
        std::exchange(view_.conflict, selection.conflict) != selection.conflict && selection.conflict;
    if (!moved && !other_conflict) return;
    if (!selection.step && origin != this) remember_visit();
    if (!view_.whole && !(draws_path() && (origin == &canvas_ || selection.step))) {
        centre();
    } else if (origin != &canvas_) {
        canvas_.show_current_state();
    }
    Q_EMIT changed();
}

bool GraphNavigator::draws_path() const {
    const auto end = std::span(view_.path).last(std::min(view_.path.size(), diagram::longest_path));
    return std::ranges::all_of(end, [this](StateId state) { return view_.chosen.states.contains(state); });
}

// An edit may have taken away the transitions for whose sake states were drawn.
bool GraphNavigator::is_joined_up() const {
    const diagram::Selection& chosen = view_.chosen;
    std::set<StateId> joined{view_.path.back()};
    for (std::size_t before = 0; before != joined.size();) {
        before = joined.size();
        for (const StateId state : chosen.states) {
            for (const StateId source : view_.snapshot->selector->predecessors().of(state)) {
                if (chosen.states.contains(source) && joined.contains(source) != joined.contains(state))
                    joined.insert({source, state});
            }
        }
    }
    return joined.size() == chosen.states.size();
}

void GraphNavigator::remember_visit() {
    if (view_.visit >= 0 && view_.history[view_.visit].back() == view_.path.back()) {
        view_.history[view_.visit] = view_.path;
        return;
    }
    view_.history.resize(view_.visit + 1);
    view_.history.push_back(view_.path);
    if (view_.history.size() > most_visits) view_.history.erase(view_.history.begin());
    view_.visit = std::ssize(view_.history) - 1;
}

void GraphNavigator::choose_afresh() {
    const diagram::Selector& selector = *view_.snapshot->selector;
    std::set<StateId> unfolded = view_.whole ? std::move(view_.chosen.unfolded) : std::set<StateId>();
    if (view_.whole) {
        view_.chosen = diagram::whole(selector.table());
    } else {
        view_.chosen = view_.conflict && !workbench_.selection().step &&
                               selector.table().conflicts()[*view_.conflict].state == view_.path.back()
                           ? selector.conflict(selector.table().conflicts()[*view_.conflict])
                           : selector.around(view_.path.back());
        selector.follow(view_.chosen, view_.path);
    }
    view_.chosen.unfolded = std::move(unfolded);
    // A picture that the user has moved to a place does not turn under them, and a walk always goes one way.
    if (view_.direction_chosen || (view_.whole && !canvas_.framed())) return;
    const bool turnable = view_.whole && selector.is_small();
    view_.style.direction = turnable
                                ? diagram::best_direction(diagram::state_graph(selector, view_.chosen, view_.style))
                                : diagram::Direction::right;
}

void GraphNavigator::mark() {
    if (document_ == nullptr) return;
    const Selection& selection = workbench_.selection();
    canvas_.set_marks({selection.path, selection.step.has_value(), selection.conflict ? SymbolId() : selection.symbol,
                       document_->breakpoints().states, document_->tracker().changes()});
}

void GraphNavigator::show(GraphCanvas::Arrival arrival) {
    if (has_automaton()) {
        canvas_.show_states(view_.snapshot, view_.chosen, view_.style, arrival);
    } else if (view_.snapshot) {
        canvas_.show_nothing(tr("An LL(1) parser has no states. See its table, or choose an LR method above."));
    } else if (document_ != nullptr && document_->analysing()) {
        canvas_.show_nothing(tr("Analysing…"));
    } else {
        canvas_.show_nothing(
            tr("The automaton appears here as soon as the text is a grammar, such as\n\nE -> E + id | id"));
    }
    Q_EMIT changed();
}

void GraphNavigator::set_style(const diagram::GraphStyle& style) {
    view_.style_chosen = view_.style_chosen || style.detail != view_.style.detail;
    view_.direction_chosen = view_.direction_chosen || style.direction != view_.style.direction;
    view_.style = style;
    forget_places();
}

void GraphNavigator::set_whole(bool whole) {
    if (!has_automaton()) return;
    const std::size_t states = view_.snapshot->analysis.lr->state_count();
    if (whole && states > diagram::most_boxes) {
        workbench_.notify(tr("%L1 states are too many for one picture. Walk along the edges, or search.").arg(states));
        Q_EMIT changed();
        return;
    }
    view_.whole = whole;
    view_.extent_chosen = true;
    centre();
}

void GraphNavigator::centre() {
    if (!has_automaton()) return;
    if (!view_.whole || view_.chosen.focus.valid()) canvas_.set_dragged({});
    choose_afresh();
    show(GraphCanvas::Arrival::frame);
}

void GraphNavigator::grow() {
    if (!has_automaton()) return;
    view_.snapshot->selector->grow(view_.chosen, view_.path.back());
    show(GraphCanvas::Arrival::stay);
}

void GraphNavigator::fold() {
    if (!has_automaton()) return;
    if (view_.whole) return set_whole(false);
    view_.chosen.unfolded.erase(view_.path.back());
    view_.snapshot->selector->fold(view_.chosen, view_.path.back());
    if (!draws_path()) view_.snapshot->selector->follow(view_.chosen, view_.path);
    show(GraphCanvas::Arrival::stay);
}

void GraphNavigator::forget_places() {
    canvas_.set_dragged({});
    show(GraphCanvas::Arrival::stay);
}

bool GraphNavigator::can_travel(int steps) const {
    return view_.visit + steps >= 0 && view_.visit + steps < std::ssize(view_.history);
}

void GraphNavigator::travel(int steps) {
    if (!can_travel(steps)) return;
    view_.visit += steps;
    const std::vector<StateId>& path = view_.history[view_.visit];
    const bool complete = path.front() == Automaton::start_state;
    workbench_.select({.state = path.back(), .path = complete ? path : std::vector<StateId>()}, this);
    Q_EMIT changed();
}

void GraphNavigator::retreat() {
    if (!has_automaton() || view_.path.size() < 2) return;
    const std::vector<StateId> path(view_.path.begin(), view_.path.end() - 1);
    workbench_.select({.state = path.back(), .path = path});
}

std::vector<StateId> GraphNavigator::path_through(StateId from, StateId to) const {
    std::vector<StateId> path(view_.path.begin(), std::find(view_.path.rbegin(), view_.path.rend(), from).base());
    if (path.empty()) path = shortest_state_path(view_.snapshot->selector->paths(), from);
    if (to.valid()) path.push_back(to);
    return path;
}

void GraphNavigator::click(const diagram::Target& target) {
    using Kind = diagram::Target::Kind;
    if (!canvas_.live()) return;
    if (target.kind == Kind::state || target.kind == Kind::item) {
        workbench_.select({.state = target.state, .path = path_through(target.state, {})}, &canvas_);
    } else if (target.kind == Kind::edge) {
        workbench_.select({.state = target.to, .path = path_through(target.state, target.to)});
    } else if (target.kind == Kind::more) {
        view_.chosen.unfolded.insert(target.state);
        show(GraphCanvas::Arrival::stay);
    } else if (target.kind == Kind::bundle) {
        if (view_.snapshot->selector->members(view_.chosen, target.state, target.bundle).size() > most_opened_at_once) {
            Q_EMIT large_bundle_clicked(target.state, target.bundle);
        } else {
            open_bundle(target.state, target.bundle);
        }
    }
}

void GraphNavigator::open_bundle(StateId state, diagram::BundleKind bundle) {
    view_.snapshot->selector->open(view_.chosen, state, bundle, most_opened_at_once);
    show(GraphCanvas::Arrival::stay);
}

}  // namespace viable::ui
