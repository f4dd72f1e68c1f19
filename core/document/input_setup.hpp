// All that a document needs to parse input, beside its table. Immutable.
#pragma once

#include "core/document/snapshot.hpp"
#include "core/run/input_parser.hpp"
#include "core/run/scanner_choice.hpp"

namespace viable {

struct InputSetup {
    ScannerPtr scanner;
    ScannerChoice choice;
    ParserTraits traits;
    // In the grammar's file: the scanner's, and one that stands for the errors in the scanner's own file.
    Diagnostics diagnostics;
};

using InputSetupPtr = std::shared_ptr<const InputSetup>;

// `unsaved` are texts of scanners that count in place of their files.
InputSetupPtr prepare_input(const Snapshot& snapshot, const Companion& companion,
                            const std::vector<std::shared_ptr<const Source>>& unsaved, Control control);

}  // namespace viable
