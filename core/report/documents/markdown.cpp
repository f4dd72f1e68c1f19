#include <fmt/core.h>

#include "core/report/documents/writers.hpp"

namespace viable::documents {
namespace {

// A fence longer than any run of backticks in the text.
std::string fence_for(std::string_view text, std::size_t least) {
    std::size_t run = 0;
    for (const char c : text) {
        run = c == '`' ? run + 1 : 0;
        least = std::max(least, run + 1);
    }
    std::string fence(least, '`');
    return fence;
}

std::string markdown_prose(std::string_view text) {
    std::string escaped;
    for (const char c : text) {
        if (std::string_view("\\`*_{}[]<>#|&$~!").find(c) != std::string_view::npos) escaped += '\\';
        escaped += c;
    }
    return escaped;
}

std::string markdown_code(std::string_view text, bool in_table) {
    const std::size_t first = text.find_first_not_of(' ');
    if (first == std::string_view::npos) return std::string(text);
    const std::size_t end = text.find_last_not_of(' ') + 1;
    const std::string_view core = text.substr(first, end - first);
    // Readers disagree on a backslash before a table's escaped bar.
    if (in_table && core.find("\\|") != std::string_view::npos) return markdown_prose(text);
    std::string code;
    for (const char c : core) code += c == '|' && in_table ? "\\|" : std::string(1, c);
    const char* pad = core.front() == '`' || core.back() == '`' ? " " : "";
    return fmt::format("{0}{1}{2}{3}{2}{1}{4}", text.substr(0, first), fence_for(core, 1), pad, code, text.substr(end));
}

// Neighbours in fixed-width faces make one span, since Markdown has only one such face.
std::string markdown_phrase(const Phrase& phrase, bool in_table = false) {
    const std::vector<Words>& words = phrase.words;
    std::string text;
    for (std::size_t at = 0; at < words.size();) {
        const Face face = words[at].face;
        std::string run = diagram::printable(words[at++].text);
        while (face >= Face::code && at < words.size() && words[at].face >= Face::code)
            run += diagram::printable(words[at++].text);
        const std::string marked = face >= Face::code ? markdown_code(run, in_table) : markdown_prose(run);
        const bool alone = text.empty() && at == words.size();
        const bool bold =
            (face == Face::strong || (face == Face::alert && alone)) && run.find_first_not_of(' ') != std::string::npos;
        const std::size_t first = marked.find_first_not_of(' ');
        const std::size_t end = marked.find_last_not_of(' ') + 1;
        text += bold ? fmt::format("{}**{}**{}", marked.substr(0, first), marked.substr(first, end - first),
                                   marked.substr(end))
                     : marked;
    }
    return text;
}

std::string fenced(const std::string& lines) {
    return fmt::format("{0}text\n{1}{2}{0}\n", fence_for(lines, 3), lines, lines.ends_with('\n') ? "" : "\n");
}

struct MarkdownWriter {
    std::string operator()(const Heading& heading) const {
        return std::string(static_cast<std::size_t>(heading.level) + 1, '#') + ' ' + markdown_phrase(heading.text) +
               '\n';
    }
    // Its first characters must not start a list.
    std::string operator()(const Paragraph& paragraph) const {
        std::string text = markdown_phrase(paragraph.text);
        text.erase(0, text.find_first_not_of(' '));
        const std::size_t mark = text.find_first_not_of("0123456789");
        if (mark != std::string::npos &&
            std::string_view(mark == 0 ? "+-" : ".)").find(text[mark]) != std::string_view::npos)
            text.insert(mark, "\\");
        return text + '\n';
    }
    std::string operator()(const Listing& listing) const {
        std::string lines;
        for (const Phrase& line : listing.lines) lines += line.text() + '\n';
        return fenced(lines);
    }
    std::string operator()(const Table& table) const {
        std::string text = "|";
        std::string rule = "|";
        for (const Column& column : table.columns) {
            text += ' ' + markdown_phrase(column.title, true) + " |";
            rule += column.align == Column::Align::centre  ? ":-:|"
                    : column.align == Column::Align::right ? "--:|"
                                                           : "---|";
        }
        text += '\n' + rule + '\n';
        for (std::size_t at = 0; at < table.row_count; ++at) {
            text += '|';
            for (const Phrase& cell : table.row(at)) text += ' ' + markdown_phrase(cell, true) + " |";
            text += '\n';
        }
        return text;
    }
    std::string operator()(const Picture& picture) const {
        if (!picture.as_text.empty()) return fenced(picture.as_text);
        std::string address = "data:image/svg+xml,";
        for (const char c : diagram::svg_text(picture.scene)) {
            const bool safe = (c >= 'a' && c <= 'z') || (c >= '0' && c <= '9') || c == '.' || c == '-' || c == '=';
            address += safe ? std::string(1, c) : fmt::format("%{:02X}", static_cast<unsigned char>(c));
        }
        return fmt::format("![{}]({})\n", markdown_prose(diagram::printable(picture.scene.title)), address);
    }
};

}  // namespace

std::string markdown_text(const Document& document) {
    std::string text = document.title.empty() ? "" : "# " + markdown_phrase(document.title) + '\n';
    for (const Block& block : document.blocks) text += (text.empty() ? "" : "\n") + std::visit(MarkdownWriter(), block);
    return text;
}

}  // namespace viable::documents
