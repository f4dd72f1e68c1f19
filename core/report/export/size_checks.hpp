// What can grow far beyond its grammar is counted before it is written. Each check throws LimitExceeded.
#pragma once

#include <cstddef>

#include "core/table/analysis.hpp"
#include "core/trace/trace.hpp"

namespace viable::documents {

// Filled cells of a table, members of the sets, or transitions in a report.
inline constexpr std::size_t most_exported_entries = 10'000'000;
inline constexpr std::size_t most_exported_steps = 1'000'000;

void check_table_size(const Analysis& analysis);
void check_transition_count(const LrTable& table);
void check_sets_size(const Grammar& grammar, const GrammarSets& sets);
void check_trace_size(const Trace& trace);

}  // namespace viable::documents
