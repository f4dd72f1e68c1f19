// The disputed cells that only one of two tables has. They match by the names in their items, never by numbers.
#pragma once

#include <vector>

#include "core/explain/audit.hpp"
#include "core/table/lr_table.hpp"

namespace viable {

// Equal for the same rule of two grammars.
std::string rule_key(const Grammar& grammar, RuleId rule);

// Each is ascending, and a place among the conflicts of its table.
struct ConflictChanges {
    std::vector<std::size_t> added;
    std::vector<std::size_t> removed;
};
ConflictChanges conflict_changes(const LrTable& before, const LrTable& after);

// The resolutions of the new table by which a rule meets a token for the first time, or with another outcome. One for
// each rule and token.
std::vector<Resolution> new_resolutions(const LrTable& before, const LrTable& after);

// Takes from an audit the findings that the old table's has too, in a cell with the same token and rules. Returns how
// many.
std::size_t drop_known_losses(const LrTable& before, const Audit& known, const LrTable& after, Audit& audit);

}  // namespace viable
