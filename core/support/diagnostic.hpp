#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/support/source.hpp"

namespace viable {

enum class Severity { error, warning, note };

struct Diagnostic {
    Severity severity = Severity::error;
    std::string code;  // stable, for scripts: "syntax", "undefined", ...
    std::string message;
    Span span;
    std::string suggestion;       // what to do about it; may be empty
    std::vector<TextEdit> edits;  // carry the suggestion out, where that is mechanical
};

using Diagnostics = std::vector<Diagnostic>;

std::string_view severity_name(Severity severity);
bool has_errors(const Diagnostics& diagnostics);
void sort_by_place(Diagnostics& diagnostics);

}  // namespace viable
