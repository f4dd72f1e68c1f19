// Text in pictures. It is set in a fixed-width face, so its size is known without a font library, is the same on
// every machine, and holds in any viewer's fallback font.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "core/diagram/palette.hpp"

namespace viable::diagram {

inline constexpr const char* font_family = "DejaVu Sans Mono";
// For the running text of pages.
inline constexpr const char* prose_family = "DejaVu Sans";
inline constexpr double font_size = 13;
inline constexpr double small_font_size = 11;
// The width of a column, in ems.
inline constexpr double column_width = 0.6021;

struct Run {
    std::string text;
    Ink ink = Ink::text;
    bool bold = false;
    bool italic = false;
    bool prose = false;

    double width(double size = font_size) const;
};

// One line of text.
struct Label {
    std::vector<Run> runs;

    Label() = default;
    explicit Label(std::string_view text, Ink ink = Ink::text) { add({std::string(text), ink}); }
    explicit Label(Run run) { add(std::move(run)); }
    // Control characters become visible ones, and a run of more than 200 characters is cut.
    Label& add(Run run);
    bool empty() const { return runs.empty(); }
    std::string text() const;
    double width(double size = font_size) const;
};

// With control characters and malformed bytes made visible.
std::string printable(std::string_view text);
// Wide characters take two, combining ones none.
std::size_t text_columns(std::string_view text);
// Terminals are upright, nonterminals italic.
Run symbol_run(std::string name, bool terminal);

}  // namespace viable::diagram
