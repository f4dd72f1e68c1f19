// Verdicts without a trace. Conflicts are settled as the table settles them, and there is no recovery.
#pragma once

#include <span>

#include "core/table/lr_table.hpp"

namespace viable {

// `sentence` is without the end of input. A parser that would loop, or pass the limits of a trace, does not accept.
bool accepts(const LrTable& table, std::span<const SymbolId> sentence);

}  // namespace viable
