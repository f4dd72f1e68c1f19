#include "core/diagram/label.hpp"

#include <array>

#include "core/support/utf8.hpp"

namespace viable::diagram {
namespace {

constexpr std::size_t longest_run = 200;

std::size_t character_columns(char32_t c) {
    const auto within = [c](char32_t low, char32_t high) { return c >= low && c <= high; };
    if (c < 0x300) return 1;
    if (c <= 0x36F || within(0x20D0, 0x20FF) || within(0xFE00, 0xFE0F)) return 0;
    // Scripts that the face lacks come from a proportional one, and get room to spare.
    const bool wide = within(0x900, 0xDFF) || within(0x1000, 0x1CFF) || within(0x2400, 0x24FF) ||
                      within(0x27C0, 0x2BFF) || within(0x2E80, 0xFDFF) || within(0xFE30, 0xFF60) ||
                      within(0xFFE0, 0xFFE6) || c >= 0x10000;
    return wide ? 2 : 1;
}

// In thousandths of an em, from the space to the tilde.
constexpr std::array<short, 95> regular_widths{
    318, 401, 460, 838, 636, 950, 780, 275, 390, 390, 500, 838, 318, 361,  318, 337, 636, 636, 636,
    636, 636, 636, 636, 636, 636, 636, 337, 337, 838, 838, 838, 531, 1000, 684, 686, 698, 770, 632,
    575, 775, 752, 295, 295, 656, 557, 863, 748, 787, 603, 787, 695, 635,  611, 732, 684, 989, 685,
    611, 685, 390, 337, 390, 838, 500, 500, 613, 635, 550, 635, 615, 352,  635, 634, 278, 278, 579,
    278, 974, 634, 612, 635, 635, 411, 521, 392, 634, 592, 818, 592, 592,  525, 636, 337, 636, 838};
constexpr std::array<short, 95> bold_widths{
    348, 456,  521, 838, 696, 1002, 872, 306, 457, 457, 523, 838, 380, 415,  380, 365, 696, 696,  696,
    696, 696,  696, 696, 696, 696,  696, 400, 400, 838, 838, 838, 580, 1000, 774, 762, 734, 830,  683,
    683, 821,  837, 372, 372, 775,  637, 995, 837, 850, 733, 850, 770, 720,  682, 812, 774, 1103, 771,
    724, 725,  457, 365, 457, 838,  500, 500, 675, 716, 593, 716, 678, 435,  716, 712, 343, 343,  665,
    343, 1042, 712, 687, 716, 716,  493, 595, 478, 712, 652, 924, 645, 652,  582, 712, 365, 712,  838};

double prose_width(char32_t c, bool bold) {
    if (c >= U' ' && c <= U'~') return (bold ? bold_widths : regular_widths)[c - U' '] / 1000.0;
    const bool broad = c == U'…' || c == U'—';
    const double usual = broad ? 1 : c == U'→' ? 0.84 : c == U'′' || c == U'’' ? 0.32 : bold ? 0.7 : 0.62;
    return usual * static_cast<double>(character_columns(c));
}

// Controls, and the marks that would reorder or break the line around them.
bool is_invisible(char32_t c) {
    return c < 0x20 || (c >= 0x7F && c < 0xA0) || (c >= 0x2028 && c <= 0x202E) || (c >= 0x2066 && c <= 0x2069) ||
           c == 0xFFFE || c == 0xFFFF || (c >= 0xD800 && c <= 0xDFFF);
}

}  // namespace

std::string printable(std::string_view text) {
    std::string shown;
    for (std::size_t at = 0; at < text.size();) {
        const char32_t character = next_character(text, at);
        if (character == '\n') {
            shown += "\\n";
        } else if (character == '\t') {
            shown += "\\t";
        } else if (character == '\r') {
            shown += "\\r";
        } else {
            append_character(shown, is_invisible(character) ? replacement_character : character);
        }
    }
    return shown;
}

std::size_t text_columns(std::string_view text) {
    std::size_t columns = 0;
    for (std::size_t at = 0; at < text.size();) columns += character_columns(next_character(text, at));
    return columns;
}

Run symbol_run(std::string name, bool terminal) {
    return {std::move(name), terminal ? Ink::terminal : Ink::nonterminal, false, !terminal};
}

double Run::width(double size) const {
    if (!prose) return static_cast<double>(text_columns(text)) * column_width * size;
    double ems = 0;
    for (std::size_t at = 0; at < text.size();) ems += prose_width(next_character(text, at), bold);
    return ems * size;
}

Label& Label::add(Run run) {
    std::size_t end = 0;
    for (std::size_t count = 0; count < longest_run && end < run.text.size(); ++count) next_character(run.text, end);
    run.text = printable(std::string_view(run.text).substr(0, end)) + (end < run.text.size() ? "…" : "");
    if (run.text.empty()) return *this;
    const auto continues = [&run](const Run& last) {
        return last.prose == run.prose &&
               (run.text == " " || (last.ink == run.ink && last.bold == run.bold && last.italic == run.italic));
    };
    if (!runs.empty() && continues(runs.back())) {
        runs.back().text += run.text;
    } else {
        runs.push_back(std::move(run));
    }
    return *this;
}

std::string Label::text() const {
    std::string whole;
    for (const Run& run : runs) whole += run.text;
    return whole;
}

double Label::width(double size) const {
    double sum = 0;
    for (const Run& run : runs) sum += run.width(size);
    return sum;
}

}  // namespace viable::diagram
