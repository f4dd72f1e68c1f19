// The JSON of `explain` and `audit`. Each function adds keys to the object that is open.
#pragma once

#include "core/explain/audit.hpp"
#include "core/explain/study.hpp"
#include "core/report/json_writer.hpp"

namespace viable {

// "conflicts", "groups", "effort" and "expect_edits"
void write_study(JsonWriter& json, const Analysis& analysis, const ConflictStudy& study);
// "lost", "intended" and "searched"
void write_audit(JsonWriter& json, const Grammar& grammar, const Audit& audit);

}  // namespace viable
