// A trace as JSON. Each function writes one value.
#pragma once

#include <span>

#include "core/report/json_writer.hpp"
#include "core/trace/repair.hpp"

namespace viable {

void write_parse_errors(JsonWriter& json, const Trace& trace, std::span<const RepairedError> errors);
// Throws LimitExceeded past most_listed_steps.
void write_parse_steps(JsonWriter& json, const Trace& trace);
// Null unless the parse came to the end.
void write_parse_tree(JsonWriter& json, const Trace& trace);

}  // namespace viable
