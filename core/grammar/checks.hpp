// What can be said of a grammar without a table.
#pragma once

#include "core/grammar/grammar.hpp"
#include "core/support/diagnostic.hpp"

namespace viable {

// All are warnings, except an unproductive start when `needs_table`.
Diagnostics check_grammar(const Grammar& grammar, const Source& source, bool needs_table);

bool has_precedence(const Grammar& grammar);

}  // namespace viable
