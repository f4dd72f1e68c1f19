#include "core/diagram/label.hpp"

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

Label& Label::add(Run run) {
    std::size_t end = 0;
    for (std::size_t count = 0; count < longest_run && end < run.text.size(); ++count) next_character(run.text, end);
    run.text = printable(std::string_view(run.text).substr(0, end)) + (end < run.text.size() ? "…" : "");
    if (run.text.empty()) return *this;
    const auto continues = [&run](const Run& last) {
        return run.text == " " || (last.ink == run.ink && last.bold == run.bold && last.italic == run.italic);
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
    std::size_t columns = 0;
    for (const Run& run : runs) columns += text_columns(run.text);
    return static_cast<double>(columns) * column_width * size;
}

}  // namespace viable::diagram
