#pragma once

#include <string>

#include "core/report/json_writer.hpp"
#include "core/report/style.hpp"
#include "core/support/diagnostic.hpp"

namespace viable {

// "file:line:column: severity: message [code]", the source line with a caret, and the suggestion.
// `source` is null for a diagnostic that has no place.
std::string diagnostic_text(const Diagnostic& diagnostic, const Source* source, const Style& style);
// Its first line alone.
std::string diagnostic_headline(const Diagnostic& diagnostic, const Source* source, const Style& style);

// `names_file` is for a source other than the grammar.
void write_diagnostic(JsonWriter& json, const Diagnostic& diagnostic, const Source* source, bool names_file = false);
void write_edits(JsonWriter& json, const std::vector<TextEdit>& edits, const Source& source);

}  // namespace viable
