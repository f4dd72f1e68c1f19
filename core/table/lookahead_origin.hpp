// Where a lookahead comes from.
#pragma once

#include <string>
#include <vector>

#include "core/table/lr_table.hpp"

namespace viable {

// The items of the state that are reduced on the token. If there are none, the first few that have it as a lookahead.
std::vector<ItemId> items_with_lookahead(const LrTable& table, StateId state, SymbolId token);

struct OriginStep {
    StateId state;  // none under SLR(1), whose lookaheads belong to the grammar and not to a state
    ItemId item;
    std::string sentence;
};

// A shortest chain from the item that generates the token to the item that was asked about, which comes last.
// Empty if the item does not have that lookahead.
std::vector<OriginStep> lookahead_origin(const LrTable& table, StateId state, ItemId item, SymbolId token);

}  // namespace viable
