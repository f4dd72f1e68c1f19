// Ways through the automaton as precedence left it. Both classes take one pass over it to build.
#pragma once

#include <memory>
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

// A state's list is made when first asked for, since all of them together can be far larger than the automaton as it
// is stored. Safe to use from several threads. The table must outlive it.
class Predecessors {
public:
    explicit Predecessors(const LrTable& table);

    // Ascending. Valid as long as this is.
    std::span<const StateId> of(StateId state) const;

private:
    struct Lists;

    std::shared_ptr<Lists> lists_;
};

}  // namespace viable
