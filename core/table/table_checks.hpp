// The warnings that only a table can give.
#pragma once

#include "core/support/diagnostic.hpp"
#include "core/table/lr_table.hpp"

namespace viable {

Diagnostics check_table(const LrTable& table);
// For a GLR parser, which takes every action of a conflict.
Diagnostics check_general_table(const LrTable& table);

}  // namespace viable
