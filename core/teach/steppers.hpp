// The algorithms behind construct(). Each records into a construction that has its grammar and sets.
#pragma once

#include "core/teach/construction.hpp"

namespace viable::teach {

void record_sets(Construction& record, SetFact::Kind kind);
void record_ll_table(Construction& record);

enum class ItemKind { lr0, lr1 };
void record_item_sets(Construction& record, ItemKind kind, Control control);
// Both end with LALR(1) lookaheads on the LR(0) states. Propagation keeps only the kernels.
void record_merging(Construction& record, const ItemSets& lr0, const ItemSets& lr1);
void record_propagation(Construction& record, const ItemSets& lr0, Control control);
// Precedence is taken from record.table.
void record_lr_table(Construction& record, const ItemSets& states, Method method);

// Adds the closure to a kernel. With `record`, says how.
void close_items(const SetFacts& sets, ItemSet& set, ItemKind kind, Construction* record = nullptr, StateId state = {});
Tokens lookaheads_of(const ItemLine& line);
// The state must have that transition.
StateId target_of(const ItemSet& set, SymbolId symbol);

}  // namespace viable::teach
