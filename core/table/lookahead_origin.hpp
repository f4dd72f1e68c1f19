// Where a lookahead comes from.
#pragma once

#include <string>
#include <vector>

#include "core/table/lr_table.hpp"

namespace viable {

struct OriginStep {
    StateId state;  // none under SLR(1), whose lookaheads belong to the grammar and not to a state
    ItemId item;
    std::string sentence;
};

// A shortest chain from the item that generates the token to the item that was asked about, which comes last.
// Empty if the item does not have that lookahead.
std::vector<OriginStep> lookahead_origin(const LrTable& table, StateId state, ItemId item, SymbolId token);

}  // namespace viable
