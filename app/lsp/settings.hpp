// What holds for all the files that are served.
#pragma once

#include "core/review/warning_policy.hpp"
#include "core/table/analysis.hpp"

namespace viable::lsp {

// What a column counts.
enum class PositionEncoding { utf8, utf16, utf32 };

// What the client has said that it takes.
struct Abilities {
    PositionEncoding encoding = PositionEncoding::utf16;
    bool markdown = false;
    bool versioned_edits = false;
    bool nested_outline = false;
};

struct Settings {
    AnalysisOptions options;
    WarningCodes warnings;
    std::string revision;  // of the baseline; empty for the saved file
    Abilities abilities;
};

}  // namespace viable::lsp
