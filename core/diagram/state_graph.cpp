#include "core/diagram/state_graph.hpp"

#include <fmt/core.h>

#include <array>

#include "core/diagram/state_box.hpp"
#include "core/support/text.hpp"

namespace viable::diagram {
namespace {

class StateGraphBuilder {
public:
    StateGraphBuilder(const Selector& selector, const Selection& selection, const GraphStyle& style)
        : selector_(selector),
          table_(selector.table()),
          selection_(selection),
          style_(style),
          index_(table_.state_count(), undrawn),
          excerpt_(selection.focus.valid() && selection.states.size() < table_.state_count() && !selector.is_small()) {}

    BoxGraph build() {
        graph_.direction = style_.direction;
        graph_.title = fmt::format("{} automaton", method_title(table_.method()));
        if (selection_.focus.valid()) graph_.title += fmt::format(" around state {}", selection_.focus.value);
        for (const StateId state : selection_.states) add_box(state);
        for (const StateId state : selection_.states) add_edges(state);
        return std::move(graph_);
    }

private:
    static constexpr std::size_t undrawn = SIZE_MAX;

    void add_box(StateId state) {
        const bool focus = state == selection_.focus;
        index_[state] = graph_.boxes.size();
        Box box = state_box(table_, state, selection_, style_, excerpt_ && !focus);
        box.mark = focus ? Mark::selected : std::ranges::count(selection_.path, state) != 0 ? Mark::path : Mark::none;
        graph_.boxes.push_back(std::move(box));
    }

    void add_edges(StateId state) {
        std::size_t shifts = 0;
        std::size_t gotos = 0;
        std::vector<Transition> steps = table_.transitions(state);
        std::erase_if(steps, [&](const Transition& step) {
            if (index_[step.target] != undrawn) return false;
            ++(table_.grammar().is_terminal(step.symbol) ? shifts : gotos);
            return true;
        });
        std::ranges::sort(steps, {}, &Transition::target);
        for (const Transition& step : steps) add_edge(state, step);
        add_bundle(state, BundleKind::shifts, shifts);
        add_bundle(state, BundleKind::gotos, gotos);
        const auto hidden = [this](StateId source) { return index_[source] == undrawn; };
        add_bundle(state, BundleKind::predecessors, std::ranges::count_if(selector_.predecessors().of(state), hidden));
    }

    void add_edge(StateId state, const Transition& step) {
        const Grammar& grammar = table_.grammar();
        const bool shift = grammar.is_terminal(step.symbol);
        Edge edge{index_[state], index_[step.target], Label(symbol_run(grammar, step.symbol))};
        edge.kind = shift ? Edge::Kind::shift : Edge::Kind::go_to;
        edge.conflict = std::ranges::any_of(table_.conflicts(state), [&](const Conflict& conflict) {
            return conflict.token == step.symbol && conflict.has_shift();
        });
        if (!std::ranges::search(selection_.path, std::array{state, step.target}).empty()) {
            edge.mark = Mark::path;
            edge.straight = selection_.states.size() < table_.state_count();
            // Boxes are wide and low, so a long path fits best as a column.
            edge.sideways = excerpt_ && style_.direction == Direction::right && style_.detail != Detail::numbers;
        }
        edge.target = Target::of_edge(state, step.symbol, step.target);
        edge.description = fmt::format("{} {}: state {} to {}", shift ? "Shift" : "Goto on", edge.label.text(),
                                       state.value, step.target.value);
        graph_.edges.push_back(std::move(edge));
    }

    // The focus has its bundles as stubs. Other states have them as tags, which take less room.
    void add_bundle(StateId state, BundleKind kind, std::size_t count) {
        if (count == 0) return;
        const Target target{.kind = Target::Kind::bundle, .state = state, .bundle = kind};
        const bool incoming = kind == BundleKind::predecessors;
        const bool shifts = kind == BundleKind::shifts;
        if (state != selection_.focus) {
            if (style_.detail == Detail::numbers) return;
            const std::string tag =
                "+" + (incoming ? with_commas(count) + " in" : counted(count, shifts ? "shift" : "goto"));
            graph_.boxes[index_[state]].footer.push_back({.label = Label(tag, Ink::faint), .target = target});
            return;
        }
        Box stub{.title = counted(count, incoming ? "state"
                                         : shifts ? "token"
                                                  : "nonterminal"),
                 .stub = true,
                 .target = target};
        stub.description = fmt::format("Transitions {} {}, not drawn", incoming ? "from" : "on", stub.title);
        Edge edge{.from = index_[state],
                  .to = graph_.boxes.size(),
                  .kind = Edge::Kind::bundle,
                  .target = target,
                  .description = stub.description};
        if (incoming) std::swap(edge.from, edge.to);
        graph_.boxes.push_back(std::move(stub));
        graph_.edges.push_back(std::move(edge));
    }

    const Selector& selector_;
    const LrTable& table_;
    const Selection& selection_;
    const GraphStyle& style_;
    IdVector<StateId, std::size_t> index_;
    bool excerpt_;  // a neighbourhood in a large automaton
    BoxGraph graph_;
};

}  // namespace

BoxGraph state_graph(const Selector& selector, const Selection& selection, const GraphStyle& style) {
    return StateGraphBuilder(selector, selection, style).build();
}

std::optional<std::size_t> box_of(const BoxGraph& graph, StateId state) {
    const auto found = std::ranges::find(graph.boxes, Target::of_state(state), &Box::target);
    if (found == graph.boxes.end()) return std::nullopt;
    return found - graph.boxes.begin();
}

}  // namespace viable::diagram
