// Scenes name their colours by role, so one scene serves every theme.
#pragma once

#include <cstdint>
#include <string>

namespace viable::diagram {

enum class Ink : std::uint8_t {
    none,
    paper,
    text,
    faint,
    line,
    box,
    header,
    closure,
    terminal,
    terminal_fill,
    nonterminal,
    lookahead,
    dot,
    conflict,
    conflict_fill,
    accept,
    accept_fill,
    focus,
    focus_fill,
    active,
    active_fill,
};

// `print` is black, white and light greys.
enum class Palette { light, dark, print };

// 0xRRGGBB. Not for Ink::none.
std::uint32_t colour(Ink ink, Palette palette);
// "#1f2430"
std::string colour_text(Ink ink, Palette palette);

}  // namespace viable::diagram
