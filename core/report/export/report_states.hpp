#pragma once

#include "core/diagram/automata/selection.hpp"
#include "core/report/documents/document.hpp"

namespace viable::documents {

// Only the first conflicts have a section, and so an anchor.
inline constexpr std::size_t most_explained_conflicts = 1'000;
// Items, transitions, predecessors and members of sets, in all states together.
inline constexpr std::size_t most_state_entries = 3'000'000;

// `index` is among the table's conflicts.
std::string conflict_anchor(std::size_t index);

// Every state, with links along its transitions and back to its predecessors, and the distinct sets of tokens that
// states expect. Long lists that many states share are written once, and named by number.
// Throws LimitExceeded past most_state_entries.
void add_states(Document& report, const diagram::Selector& selector, Control control);

}  // namespace viable::documents
