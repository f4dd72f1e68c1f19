// The rules to point at in the text for a state or a conflict. Each list is ascending.
#pragma once

#include <optional>
#include <vector>

#include "core/table/analysis.hpp"

namespace viable {

std::vector<RuleId> kernel_rules(const LrTable& table, StateId state);
// `conflict` is a place among the conflicts of whichever table the analysis has.
std::vector<RuleId> conflict_rules(const Analysis& analysis, std::size_t conflict);
// For each rule, the first conflict that it takes part in.
IdVector<RuleId, std::optional<std::size_t>> first_conflicts(const Analysis& analysis, Control control = {});
// The conflict in a cell. The row is a state, or under LL(1) a nonterminal.
std::optional<std::size_t> conflict_in_cell(const Analysis& analysis, std::uint32_t row, SymbolId token);

}  // namespace viable
