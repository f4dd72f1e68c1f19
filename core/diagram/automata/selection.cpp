#include "core/diagram/automata/selection.hpp"

#include <map>

namespace viable::diagram {
namespace {

constexpr std::size_t small_states = 48;
constexpr std::size_t small_edges = 130;

constexpr std::size_t largest_neighbourhood = 60;
// A state with no more successors than this shows them all; one with more shows `some_successors`.
constexpr std::size_t few_successors = 9;
constexpr std::size_t some_successors = 6;
constexpr std::size_t few_predecessors = 2;

// How soon a reader would ask for the transition: first one in conflict, then those of the kernel, then a keyword that
// opens phrases, the more the sooner. A token that is only a name, and a goto of the closure, come last.
std::pair<int, std::ptrdiff_t> appeal_of(const LrTable& table, StateId state, const BundleMember& member) {
    const Grammar& grammar = table.grammar();
    const auto is_next = [&](ItemId item) { return grammar.after_dot(item) == member.symbol; };
    if (std::ranges::count(table.conflicts(state), member.symbol, &Conflict::token) != 0) return {0, 0};
    if (std::ranges::any_of(table.automaton().kernel(state), is_next)) return {1, 0};
    const auto opened = std::ranges::count_if(table.automaton().kernel(member.state),
                                              [&](ItemId item) { return grammar.after_dot(item).valid(); });
    return {grammar.is_nonterminal(member.symbol) ? 4
            : opened > 0                          ? 2
                                                  : 3,
            grammar.is_terminal(member.symbol) ? -opened : 0};
}

// By their appeal, and then in the order of the state's items.
std::vector<BundleMember> undrawn_successors(const LrTable& table, const Selection& selection, StateId state) {
    std::multimap<std::pair<int, std::ptrdiff_t>, BundleMember> ranked;
    std::vector<bool> seen(table.grammar().symbol_count());
    for (const StateItem& item : table.automaton().items(state)) {
        const SymbolId symbol = table.grammar().after_dot(item.item);
        if (!symbol.valid() || seen[symbol.value]) continue;
        seen[symbol.value] = true;
        const StateId target = table.successor(state, symbol);
        if (target.valid() && !selection.states.contains(target))
            ranked.emplace(appeal_of(table, state, {symbol, target}), BundleMember{symbol, target});
    }
    std::vector<BundleMember> found;
    found.reserve(ranked.size());
    for (const auto& entry : ranked) found.push_back(entry.second);
    return found;
}

std::vector<StateId> add_successors(const LrTable& table, Selection& selection, StateId state, std::size_t room) {
    std::vector<BundleMember> next = undrawn_successors(table, selection, state);
    if (next.size() > few_successors) next.resize(some_successors);
    next.resize(std::min(next.size(), room));
    std::vector<StateId> added;
    for (const BundleMember& member : next) {
        selection.states.insert(member.state);
        added.push_back(member.state);
    }
    return added;
}

// The states of `within` that `sources` lead to, staying in it.
std::set<StateId> led_to(const LrTable& table, std::vector<StateId> sources, const std::set<StateId>& within) {
    std::set<StateId> reached;
    while (!sources.empty()) {
        const StateId state = sources.back();
        sources.pop_back();
        for (const Transition& step : table.transitions(state)) {
            if (within.contains(step.target) && reached.insert(step.target).second) sources.push_back(step.target);
        }
    }
    return reached;
}

}  // namespace

Selector::Selector(const LrTable& table) : table_(table), paths_(table), predecessors_(table) {}

bool Selector::is_small() const {
    if (table_.state_count() > small_states) return false;
    std::size_t edges = 0;
    for (const StateId state : table_.states()) edges += predecessors_.of(state).size();
    return edges <= small_edges;
}

Selection Selector::path_to(StateId state) const {
    Selection selection;
    selection.focus = state;
    for (StateId at = state; at.valid() && selection.path.size() < longest_path; at = paths_.parent(at)) {
        selection.path.push_back(at);
        selection.states.insert(at);
    }
    std::ranges::reverse(selection.path);
    return selection;
}

Selection Selector::around(StateId state, std::size_t radius) const {
    Selection selection = path_to(state);
    if (radius > 0) {
        const std::vector<BundleMember> sources = members(selection, state, BundleKind::predecessors);
        if (sources.size() <= few_predecessors) open(selection, state, BundleKind::predecessors);
    }
    std::set<StateId> visited{state};
    std::vector<StateId> ring{state};
    for (std::size_t distance = 0; distance < radius && !ring.empty(); ++distance) {
        std::vector<StateId> next;
        for (std::size_t at = 0; at < ring.size() && selection.states.size() < largest_neighbourhood; ++at) {
            // The room that is left is shared among the rest of the ring.
            const std::size_t room = (largest_neighbourhood - selection.states.size()) / (ring.size() - at);
            add_successors(table_, selection, ring[at], std::max<std::size_t>(room, 1));
            for (const Transition& step : table_.transitions(ring[at])) {
                if (selection.states.contains(step.target) && visited.insert(step.target).second)
                    next.push_back(step.target);
            }
        }
        ring = std::move(next);
    }
    return selection;
}

Selection Selector::conflict(const Conflict& conflict) const {
    Selection selection = path_to(conflict.state);
    selection.token = conflict.token;
    if (conflict.has_shift()) selection.states.insert(conflict.actions.front().target);
    return selection;
}

void Selector::follow(Selection& selection, const std::vector<StateId>& path) const {
    const auto shown = std::span(path).last(std::min(path.size(), longest_path));
    for (const StateId state : selection.path) selection.states.erase(state);
    selection.states.insert(shown.begin(), shown.end());
    // Without its loops it can be drawn as one straight line. Their states stand beside that.
    selection.path.clear();
    for (const StateId state : shown) {
        selection.path.erase(std::ranges::find(selection.path, state), selection.path.end());
        selection.path.push_back(state);
    }
}

void Selector::grow(Selection& selection, StateId state) const {
    selection.states.insert(state);
    if (add_successors(table_, selection, state, few_successors).empty()) {
        open(selection, state, BundleKind::predecessors, some_successors);
    }
}

void Selector::fold(Selection& selection, StateId state) const {
    std::set<StateId> loose = selection.states;
    for (const StateId kept : {state, selection.focus, Automaton::start_state}) loose.erase(kept);
    for (const StateId kept : selection.path) loose.erase(kept);
    const std::set<StateId> behind = led_to(table_, {state}, loose);
    // In a large automaton the path's states lead to much by chance, and hold nothing.
    const bool path_holds = is_small();
    std::vector<StateId> holders;
    for (const StateId other : selection.states) {
        const bool holds = path_holds || other == selection.focus || std::ranges::count(selection.path, other) == 0;
        if (other != state && holds && !behind.contains(other)) holders.push_back(other);
    }
    const std::set<StateId> held = led_to(table_, std::move(holders), behind);
    for (const StateId other : behind) {
        if (!held.contains(other)) selection.states.erase(other);
    }
}

std::vector<BundleMember> Selector::members(const Selection& selection, StateId state, BundleKind bundle) const {
    std::vector<BundleMember> found;
    if (bundle == BundleKind::predecessors) {
        const SymbolId symbol = table_.automaton().accessing_symbol(state);
        for (const StateId source : predecessors_.of(state)) {
            if (!selection.states.contains(source)) found.push_back({symbol, source});
        }
        return found;
    }
    found = undrawn_successors(table_, selection, state);
    std::erase_if(found, [&](const BundleMember& member) {
        return table_.grammar().is_terminal(member.symbol) != (bundle == BundleKind::shifts);
    });
    return found;
}

void Selector::open(Selection& selection, StateId state, BundleKind bundle, std::size_t most) const {
    const std::vector<BundleMember> found = members(selection, state, bundle);
    for (std::size_t at = 0; at < std::min(most, found.size()); ++at) selection.states.insert(found[at].state);
}

Selection whole(const LrTable& table) {
    Selection selection;
    for (const StateId state : table.states()) selection.states.insert(selection.states.end(), state);
    return selection;
}

}  // namespace viable::diagram
