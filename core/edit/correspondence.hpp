// Which symbols, rules and states of one analysis are which in the next, after an edit or a change of method.
// Symbols match by name, rules by their symbols, and states by kernel. Whatever has no match maps to none.
#pragma once

#include <optional>
#include <set>

#include "core/table/analysis.hpp"
#include "core/table/paths.hpp"

namespace viable {

class Correspondence {
public:
    // Both have a table. The paths are those of `before`, if they are at hand.
    Correspondence(const Analysis& before, const Analysis& after, const ShortestPaths* paths = nullptr);

    SymbolId operator()(SymbolId symbol) const { return symbol.valid() ? symbols_[symbol] : symbol; }
    RuleId operator()(RuleId rule) const { return rule.valid() ? rules_[rule] : rule; }
    // A state whose kernel was edited matches the one that the same symbols lead to.
    StateId operator()(StateId state) const { return state.value < states_.size() ? states_[state] : StateId(); }
    // The match of the state, else of the last state on the way to it that has one.
    StateId nearest(StateId state) const { return state.value < nearest_.size() ? nearest_[state] : StateId(); }
    // By its place among the table's conflicts.
    std::optional<std::size_t> conflict(std::size_t index) const { return conflicts_[index]; }

    template <class Id>
    std::set<Id> operator()(const std::set<Id>& ids) const {
        std::set<Id> matches;
        for (const Id id : ids) matches.insert((*this)(id));
        matches.erase(Id());
        return matches;
    }

private:
    void match_symbols(const Grammar& before, const Grammar& after);
    void match_rules(const Grammar& before, const Grammar& after);
    void match_states(const LrTable& before, const LrTable& after, const ShortestPaths& paths);
    void match_conflicts(const Analysis& before, const Analysis& after);
    std::vector<ItemId> matched_kernel(const LrTable& before, StateId state, const Grammar& after) const;

    IdVector<SymbolId, SymbolId> symbols_;
    IdVector<RuleId, RuleId> rules_;
    IdVector<StateId, StateId> states_;
    IdVector<StateId, StateId> nearest_;
    std::vector<std::optional<std::size_t>> conflicts_;
};

}  // namespace viable
