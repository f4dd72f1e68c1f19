// How the states of the LR(1) methods relate to each other.
#pragma once

#include <string>
#include <vector>

#include "core/table/lr_table.hpp"

namespace viable {

// Why two states with one core stay apart: on `token` the parser later acts differently.
struct SplitReason {
    StateId twin;
    SymbolId token;              // none if the twins differ only in lookaheads that no decision depends on
    std::vector<SymbolId> path;  // from the twins to where they act differently; empty if they do so themselves
    std::string sentence;
};

// For each of the first `most_twins` twins, one reason for each token that forces the split. Empty for a state that
// is not split.
std::vector<SplitReason> split_reasons(const LrTable& table, StateId state, std::size_t most_twins = 8);

// The states of `finer` (usually canonical) that are merged in a state of `coarser` (usually LALR), ascending.
// Both tables are of one Grammar object.
std::vector<StateId> merged_states(const LrTable& coarser, StateId state, const LrTable& finer);

// The same table, with each state named after the canonical LR(1) states that it merges: "36" for 3 and 6, and "3·14"
// once there are numbers of two digits. Throws Failure unless it is an LALR or minimal table under the textbook
// convention, and of a size that anyone would name so.
LrTablePtr with_merged_names(const LrTable& table, const GrammarPtr& grammar, Control control = {});

}  // namespace viable
