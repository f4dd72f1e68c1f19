// All that is known of a grammar, in one document.
#pragma once

#include <string>

#include "core/report/documents/document.hpp"
#include "core/table/analysis.hpp"

namespace viable::documents {

inline constexpr std::size_t most_reported_states = 30'000;

// The analysis must have a table. Without `graph`, no layout is run. Throws LimitExceeded past the limit above, and
// past those of size_checks.hpp and report_states.hpp.
Document report_document(const Analysis& analysis, const std::string& name, bool graph, Control control = {});

}  // namespace viable::documents
