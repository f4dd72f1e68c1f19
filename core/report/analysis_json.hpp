// The JSON of the commands that show an analysis. Each function adds keys to the object that is open.
#pragma once

#include <span>

#include "core/report/json_writer.hpp"
#include "core/table/analysis.hpp"

namespace viable {

void write_symbols(JsonWriter& json, const Grammar& grammar, std::span<const SymbolId> symbols);
// "shift" or "r3"
std::string choice_name(const Action& action);

// "method" and "counts"
void write_counts(JsonWriter& json, const Analysis& analysis);
// The keys of one conflict.
void write_conflict_fields(JsonWriter& json, const Grammar& grammar, const Conflict& conflict);
void write_conflict_fields(JsonWriter& json, const Grammar& grammar, const LlConflict& conflict);
// "method", "counts" and "conflicts"
void write_check(JsonWriter& json, const Analysis& analysis);
// "grammar"
void write_grammar(JsonWriter& json, const Analysis& analysis);
// The keys of one state. `with_items` adds its closure and lookaheads, which are large.
void write_state_fields(JsonWriter& json, const LrTable& table, StateId state, bool with_items);
// "table"
void write_table(JsonWriter& json, const Analysis& analysis);
// "nullable", "first", "last" and "follow"
void write_sets(JsonWriter& json, const Grammar& grammar);
// "classes"
void write_classes(JsonWriter& json, std::span<const Classification> classes);

}  // namespace viable
