#include "core/diagram/formats/latex_text.hpp"

#include <fmt/core.h>

#include <array>
#include <utility>

#include "core/diagram/label.hpp"
#include "core/support/utf8.hpp"

namespace viable::diagram {
namespace {

// From U+03B1 and from U+0391.
constexpr std::array small_greek{"\\alpha",  "\\beta", "\\gamma", "\\delta",    "\\varepsilon", "\\zeta", "\\eta",
                                 "\\theta",  "\\iota", "\\kappa", "\\lambda",   "\\mu",         "\\nu",   "\\xi",
                                 "o",        "\\pi",   "\\rho",   "\\varsigma", "\\sigma",      "\\tau",  "\\upsilon",
                                 "\\varphi", "\\chi",  "\\psi",   "\\omega"};
constexpr std::array capital_greek{
    "A",    "B", "\\Gamma", "\\Delta", "E",       "Z",       "H", "\\Theta",   "I",     "K", "\\Lambda", "M",      "N",
    "\\Xi", "O", "\\Pi",    "P",       "\\Sigma", "\\Sigma", "T", "\\Upsilon", "\\Phi", "X", "\\Psi",    "\\Omega"};

constexpr std::array<std::pair<char32_t, const char*>, 43> math_symbols{{{U'→', "\\rightarrow"},
                                                                         {U'←', "\\leftarrow"},
                                                                         {U'↑', "\\uparrow"},
                                                                         {U'↓', "\\downarrow"},
                                                                         {U'↔', "\\leftrightarrow"},
                                                                         {U'⇒', "\\Rightarrow"},
                                                                         {U'⇔', "\\Leftrightarrow"},
                                                                         {U'•', "\\bullet"},
                                                                         {U'·', "\\cdot"},
                                                                         {U'′', "{}'"},
                                                                         {U'″', "{}''"},
                                                                         {U'ϵ', "\\epsilon"},
                                                                         {U'×', "\\times"},
                                                                         {U'÷', "\\div"},
                                                                         {U'±', "\\pm"},
                                                                         {U'−', "-"},
                                                                         {U'¬', "\\neg"},
                                                                         {U'∧', "\\wedge"},
                                                                         {U'∨', "\\vee"},
                                                                         {U'∩', "\\cap"},
                                                                         {U'∪', "\\cup"},
                                                                         {U'∈', "\\in"},
                                                                         {U'∉', "\\notin"},
                                                                         {U'∅', "\\emptyset"},
                                                                         {U'∀', "\\forall"},
                                                                         {U'∃', "\\exists"},
                                                                         {U'≤', "\\leq"},
                                                                         {U'≥', "\\geq"},
                                                                         {U'≠', "\\neq"},
                                                                         {U'≡', "\\equiv"},
                                                                         {U'⊂', "\\subset"},
                                                                         {U'⊆', "\\subseteq"},
                                                                         {U'⊢', "\\vdash"},
                                                                         {U'⊣', "\\dashv"},
                                                                         {U'⊥', "\\bot"},
                                                                         {U'⊤', "\\top"},
                                                                         {U'⟨', "\\langle"},
                                                                         {U'⟩', "\\rangle"},
                                                                         {U'∞', "\\infty"},
                                                                         {U'∘', "\\circ"},
                                                                         {U'│', "|"},
                                                                         {U'«', "\\ll"},
                                                                         {U'»', "\\gg"}}};

std::string math_symbol(char32_t c) {
    if (c >= 0x3B1 && c <= 0x3C9) return small_greek[c - 0x3B1];
    if (c >= 0x391 && c <= 0x3A9) return capital_greek[c - 0x391];
    if (c >= U'₀' && c <= U'₉') return fmt::format("{{}}_{}", static_cast<unsigned>(c - U'₀'));
    for (const auto& [character, command] : math_symbols) {
        if (character == c) return command;
    }
    return {};
}

// The accented letters that LaTeX can build in its default encoding.
bool is_buildable_letter(char32_t c) {
    constexpr std::u32string_view lacking = U"ÐðÞþ×÷";
    constexpr std::u32string_view further = U"ĀāĂăĆćČčĎĒēĚěĞğĪīİıŃńŇňŌōŐőŒœŘřŚśŞşŠšŤŪūŮůŰűŸŹźŻżŽž";
    return (c >= 0xC0 && c <= 0xFF && lacking.find(c) == lacking.npos) || further.find(c) != further.npos;
}

std::string beyond_ascii(char32_t c, bool fixed) {
    std::string character;
    append_character(character, c);
    const std::string width =
        fmt::format("{:.3f}em", latex_column_width * static_cast<double>(text_columns(character)));
    if (const std::string math = math_symbol(c); !math.empty()) {
        return fixed ? fmt::format("\\makebox[{}]{{${}$}}", width, math) : fmt::format("${{{}}}$", math);
    }
    if (is_buildable_letter(c)) return character;
    const char* mark = c == U'…'   ? "\\ldots"
                       : c == U'“' ? "``"
                       : c == U'”' ? "''"
                       : c == U'‘' ? "`"
                       : c == U'’' ? "'"
                       : c == U'–' ? "--"
                       : c == U'—' ? "---"
                       : c == 0xA0 ? "~"
                                   : nullptr;
    const std::string text = mark != nullptr ? mark : fmt::format("[U+{:04X}]", static_cast<unsigned>(c));
    if (!fixed) return "\\textrm{" + text + '}';
    if (text_columns(character) == 0) return {};
    return fmt::format("\\resizebox{{{}}}{{\\height}}{{\\textrm{{{}}}}}", width, text);
}

bool is_alphanumeric(char32_t c) {
    return (c >= '0' && c <= '9') || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

// By its slot in the font: that is safe from ligatures, from babel's active characters and from forest's brackets.
std::string code_character(char32_t c) {
    if (is_alphanumeric(c) || std::u32string_view(U"+*/().@").find(c) != std::u32string_view::npos)
        return {static_cast<char>(c)};
    if (c == ' ') return "\\ ";
    constexpr unsigned straight_quote = 13;
    constexpr unsigned grave = 18;
    return fmt::format("{{\\char{}}}", c == '\'' ? straight_quote : c == '`' ? grave : static_cast<unsigned>(c));
}

}  // namespace

std::string latex_code_font(bool italic) {
    return italic ? "\\usefont{OT1}{cmtt}{m}{sl}" : "\\usefont{OT1}{cmtt}{m}{n}";
}

std::string latex_code(std::string_view text, bool fixed) {
    const std::string shown = printable(text);
    std::string latex;
    for (std::size_t at = 0; at < shown.size();) {
        const char32_t c = next_character(shown, at);
        latex += c < 0x80 ? code_character(c) : beyond_ascii(c, fixed);
    }
    return latex;
}

std::string latex_prose(std::string_view text) {
    const std::string shown = printable(text);
    std::string latex;
    for (std::size_t at = 0; at < shown.size();) {
        const char32_t c = next_character(shown, at);
        const auto among = [c](std::u32string_view set) { return set.find(c) != set.npos; };
        if (c >= 0x80) {
            latex += beyond_ascii(c, false);
        } else if (among(U"\\{}_^~<>|\"$`")) {
            latex += '{' + latex_code_font(false) + code_character(c) + '}';
        } else if (among(U"&%#")) {
            latex += {'\\', static_cast<char>(c)};
        } else if (among(U"[]*") || (among(U"-,'") && at < shown.size() && shown[at] == static_cast<char>(c))) {
            latex += {'{', static_cast<char>(c), '}', '{', '}'};
        } else {
            latex += static_cast<char>(c);
        }
    }
    return latex;
}

}  // namespace viable::diagram
