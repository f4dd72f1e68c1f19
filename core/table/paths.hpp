// Ways through the automaton as precedence left it. Both classes take one pass over it to build.
#pragma once

#include <span>
#include <vector>

#include "core/table/lr_table.hpp"

namespace viable {

class ShortestPaths {
public:
    explicit ShortestPaths(const LrTable& table);

    // The transitions from state 0. A state that precedence cut off gets a path that ignores precedence.
    std::vector<Transition> path_to(StateId state) const;
    std::vector<SymbolId> symbols_to(StateId state) const;
    std::size_t distance(StateId state) const { return distance_[state]; }
    // None for state 0.
    StateId parent(StateId state) const { return parent_[state]; }
    bool cut_off(StateId state) const { return cut_off_[state]; }

private:
    IdVector<StateId, StateId> parent_;
    IdVector<StateId, SymbolId> symbol_;
    IdVector<StateId, std::uint32_t> distance_;
    IdVector<StateId, bool> cut_off_;
};

class Predecessors {
public:
    explicit Predecessors(const LrTable& table);
    // Ascending.
    std::span<const StateId> of(StateId state) const { return sources_[state.value]; }

private:
    Jagged<StateId> sources_;
};

}  // namespace viable
