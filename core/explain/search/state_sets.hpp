// Numbered sets of states, for the part of a stack that a search has not yet had to decide. Results are remembered,
// so one thread uses one of these for many searches.
#pragma once

#include <unordered_map>
#include <vector>

#include "core/explain/search/parser_graph.hpp"

namespace viable {

using StateSetId = Index<struct StateSetTag>;

class StateSets {
public:
    // Those members whose goto on some nonterminal is `target`.
    struct Part {
        StateId target;
        StateSetId members;
    };

    explicit StateSets(const ParserGraph& graph);

    // Ascending. Valid until the next set is made.
    std::span<const StateId> operator[](StateSetId set) const { return sets_[set.value]; }
    StateSetId only(StateId state);
    StateSetId sources(StateSetId set);
    // The states that may lie `depth` places under these on a stack.
    StateSetId below(StateSetId set, std::size_t depth);
    StateSetId targets(StateSetId set, SymbolId symbol);
    StateSetId common(StateSetId a, StateSetId b);
    // Ascending by target. Stays valid.
    const std::vector<Part>& split(StateSetId set, SymbolId nonterminal);

private:
    StateSetId intern_sorted();
    void gather(StateId state);

    const ParserGraph& graph_;
    SequenceInterner<StateId> sets_;
    std::vector<StateId> members_;
    IdVector<StateId, char> gathered_;
    IdVector<StateSetId, StateSetId> sources_;
    std::unordered_map<std::uint64_t, StateSetId> targets_;
    std::unordered_map<std::uint64_t, StateSetId> common_;
    std::unordered_map<std::uint64_t, std::vector<Part>> splits_;
};

}  // namespace viable
