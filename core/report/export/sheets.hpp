// What the views show, as tables of a document. Each keeps alive what it is made from.
#pragma once

#include "core/report/documents/document.hpp"
#include "core/table/analysis.hpp"
#include "core/trace/trace.hpp"

namespace viable::documents {

// ACTION and GOTO, or the LL(1) table. Past `most_cells` each row lists only the cells that are not empty.
Table parse_table(const Analysis& analysis, std::size_t most_cells = 100'000);
// Nullable, FIRST, LAST and FOLLOW, of the rules as written. Throws as check_sets_size() does.
Table sets_table(const GrammarPtr& grammar, bool with_empty = true);
Table trace_table(const TracePtr& trace, bool reasons = false);

// Numbered, with the anchors of rules and nonterminals.
Table rules_table(const Grammar& grammar);
// For each symbol, the rules that define it and those that use it.
Table cross_reference(const Grammar& grammar);

}  // namespace viable::documents
