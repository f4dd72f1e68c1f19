// What a run found beyond its trace, and what a corpus covers, as JSON and as text for a terminal.
#pragma once

#include "core/report/json_writer.hpp"
#include "core/report/style.hpp"
#include "core/run/corpus.hpp"

namespace viable {

// Members of an object that is open.
void write_run(JsonWriter& json, const Analysis& analysis, const ParseRun& run);
// One value.
void write_coverage(JsonWriter& json, const Analysis& analysis, const CorpusRun& corpus);

// Where the trees part.
std::string ambiguities_listing(const ParseRun& run, const Style& style);
// For each token, the stacks that read it. Throws LimitExceeded for a long input.
std::string stacks_listing(const ParseRun& run, const Style& style);
// "0 E 1 + 4"
std::string general_stack_text(const Grammar& grammar, const AllTrees::Stack& stack);
std::string coverage_listing(const Analysis& analysis, const CorpusRun& corpus, const Style& style);
// "state 6 on else", or under LL(1) "S on else".
std::string conflict_place_text(const Analysis& analysis, std::size_t conflict);

}  // namespace viable
