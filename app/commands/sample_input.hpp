// Sample input on the command line, for every command that takes it.
#pragma once

#include <vector>

#include "app/commands/command.hpp"
#include "core/scan/scanner.hpp"

namespace viable::cli {

// --text and --input.
std::vector<Option> input_options();

// With the token table kept beside the grammar. Reports the scanner's diagnostics, and throws Stopped after an error.
ScannerPtr scanner_of(Invocation& call);
ScannerPtr scanner_of(Invocation& call, const Analysis& analysis);
// Throws Failure unless just one of the two options is given.
InputPtr input_of(Invocation& call, const Scanner& scanner);

}  // namespace viable::cli
