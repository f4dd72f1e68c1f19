#include "core/table/paths.hpp"

#include "core/automaton/traversal.hpp"

namespace viable {

ShortestPaths::ShortestPaths(const LrTable& table)
    : parent_(table.state_count()),
      symbol_(table.state_count()),
      distance_(table.state_count(), 0),
      cut_off_(table.state_count(), false) {
    const Automaton& automaton = table.automaton();
    FreshTransitions transitions(*automaton.cores(), *automaton.links());
    std::vector<StateId> order{Automaton::start_state};
    for (const bool ignore_precedence : {false, true}) {
        for (std::size_t at = 0; at < order.size() && order.size() < table.state_count(); ++at) {
            const StateId state = order[at];
            const TokenSet allowed = ignore_precedence ? automaton.shift_tokens(state) : table.shift_tokens(state);
            for (const Transition& move : transitions.from(state, allowed)) {
                if (parent_[move.target].valid()) continue;
                parent_[move.target] = state;
                symbol_[move.target] = move.symbol;
                distance_[move.target] = distance_[state] + 1;
                cut_off_[move.target] = ignore_precedence;
                order.push_back(move.target);
            }
        }
    }
}

std::vector<Transition> ShortestPaths::path_to(StateId state) const {
    std::vector<Transition> path(distance_[state]);
    for (std::size_t at = path.size(); at-- > 0; state = parent_[state]) path[at] = {symbol_[state], state};
    return path;
}

std::vector<SymbolId> ShortestPaths::symbols_to(StateId state) const {
    std::vector<SymbolId> symbols;
    for (const Transition& move : path_to(state)) symbols.push_back(move.symbol);
    return symbols;
}

Predecessors::Predecessors(const LrTable& table) {
    std::vector<std::pair<std::uint32_t, StateId>> edges;
    for (const StateId state : table.states()) {
        for (const Transition& move : table.transitions(state)) edges.emplace_back(move.target.value, state);
    }
    sources_ = Jagged<StateId>::grouped(table.state_count(), edges);
}

}  // namespace viable
