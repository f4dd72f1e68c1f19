#include "core/diagram/palette.hpp"

#include <fmt/core.h>

#include <array>

namespace viable::diagram {
namespace {

// Light, dark, print.
std::array<std::uint32_t, 3> shades(Ink ink) {
    switch (ink) {
        case Ink::none:
        case Ink::paper: return {0xffffff, 0x1b1e24, 0xffffff};
        case Ink::text: return {0x1c2230, 0xe4e7ed, 0x000000};
        case Ink::faint: return {0x667085, 0x98a1b2, 0x4d4d4d};
        case Ink::line: return {0x4a5568, 0x9aa4b6, 0x000000};
        case Ink::box: return {0xffffff, 0x262b34, 0xffffff};
        case Ink::header: return {0xe6ebf3, 0x37404f, 0xe4e4e4};
        case Ink::closure: return {0xf4f6f9, 0x20242c, 0xf2f2f2};
        case Ink::terminal: return {0x0b6b57, 0x6fd6b8, 0x000000};
        case Ink::terminal_fill: return {0xe5f5ef, 0x1d3a34, 0xffffff};
        case Ink::nonterminal: return {0x23408e, 0x9dbbff, 0x000000};
        case Ink::lookahead: return {0x7a4b96, 0xcfa8ea, 0x000000};
        case Ink::dot: return {0xd1410c, 0xff9a62, 0x000000};
        case Ink::conflict: return {0xc0262d, 0xff8383, 0x000000};
        case Ink::conflict_fill: return {0xfde7e7, 0x4c282c, 0xd9d9d9};
        case Ink::accept: return {0x1d7a3c, 0x74d494, 0x000000};
        case Ink::accept_fill: return {0xdff3e4, 0x254232, 0xe4e4e4};
        case Ink::focus: return {0x1f66d6, 0x6ea8ff, 0x000000};
        case Ink::focus_fill: return {0xd9e8ff, 0x28426b, 0xcccccc};
        case Ink::active: return {0xb86e00, 0xffc14d, 0x000000};
        case Ink::active_fill: return {0xffedbd, 0x57451c, 0xbfbfbf};
    }
    return {};
}

}  // namespace

std::uint32_t colour(Ink ink, Palette palette) {
    return shades(ink)[static_cast<std::size_t>(palette)];
}

std::string colour_text(Ink ink, Palette palette) {
    return fmt::format("#{:06x}", colour(ink, palette));
}

}  // namespace viable::diagram
