// How much there would be to list, found without listing it.
#pragma once

#include <cstddef>

#include "core/table/ll_table.hpp"
#include "core/table/lr_table.hpp"

namespace viable {

// Actions and gotos; each action of a conflict counts.
std::size_t entry_count(const LrTable& table);
std::size_t entry_count(const LlTable& table);
// Shifts and gotos.
std::size_t transition_count(const LrTable& table);
// In FIRST, LAST and FOLLOW of all nonterminals.
std::size_t member_count(const Grammar& grammar, const GrammarSets& sets);

}  // namespace viable
