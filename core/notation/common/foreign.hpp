// Grammars of tools whose notations Viable does not read. A reader stumbles over every line of one.
#pragma once

#include "core/support/diagnostic.hpp"
#include "core/support/source.hpp"

namespace viable::notation {

// One error that names the tool takes the place of all that the reader said, if the reader failed or the file has that
// tool's suffix too.
void report_foreign_notation(const Source& source, Diagnostics& diagnostics);

}  // namespace viable::notation
