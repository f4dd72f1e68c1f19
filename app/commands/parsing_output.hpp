// A trace as text for a terminal, and as JSON.
#pragma once

#include <string>

#include "core/report/json_writer.hpp"
#include "core/report/style.hpp"
#include "core/trace/trace.hpp"

namespace viable::cli {

// A row for each step; with `reasons`, a line below each that says why.
std::string steps_listing(const Trace& trace, bool reasons, const Style& style);
// The tree, or after an error the trees, at the last step.
std::string tree_listing(const Trace& trace, const Style& style);
std::string derivation_listing(const Trace& trace);
// The whole input, with each error marked under its line.
std::string input_listing(const Trace& trace, const Style& style);

void write_steps(JsonWriter& json, const Trace& trace);
void write_parse_tree(JsonWriter& json, const Trace& trace, NodeId root);

}  // namespace viable::cli
