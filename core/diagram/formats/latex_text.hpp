// Any text as LaTeX that pdflatex sets as that text, whatever fonts and encoding the document has chosen.
// A character that its standard fonts lack is shown by its code point.
#pragma once

#include <string>
#include <string_view>

namespace viable::diagram {

// Selects the face that latex_code() writes for.
std::string latex_code_font(bool italic);
// The width of a column in that face, in ems.
inline constexpr double latex_column_width = 0.525;

// With `fixed`, every character takes exactly its columns, as it must in a picture; that needs graphicx.
std::string latex_code(std::string_view text, bool fixed = false);
std::string latex_prose(std::string_view text);

}  // namespace viable::diagram
