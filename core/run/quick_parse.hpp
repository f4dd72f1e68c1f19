// Scans and parses in one go, and keeps neither tokens nor steps. It is for input that turns out to be right.
#pragma once

#include "core/run/tally.hpp"
#include "core/scan/scanner.hpp"
#include "core/trace/runtime.hpp"

namespace viable {

struct QuickParse {
    Tally tally;
    ScanDoubts doubts;
};

// Nothing as soon as more is needed than to follow the table: at an error, or an action that steers the parser. The
// runtime may be null.
std::optional<QuickParse> parse_quickly(const LrTable& table, const Runtime* runtime, const Scanner& scanner,
                                        std::string_view text, Control control);

}  // namespace viable
