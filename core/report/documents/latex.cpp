#include <fmt/core.h>

#include "core/diagram/formats/latex_text.hpp"
#include "core/diagram/formats/tikz.hpp"
#include "core/report/documents/writers.hpp"

namespace viable::documents {
namespace {

// In columns of the fixed-width face: the line of a standalone file, and what a cell's margins take.
constexpr double line_columns = 90;
constexpr double margin_columns = 2.4;
// A longer table may break across pages, which one in a float could not.
constexpr std::size_t rows_on_a_page = 40;

std::string latex_phrase(const Phrase& phrase) {
    std::string text;
    for (const Words& words : phrase.words) {
        if (words.face >= Face::code) {
            const std::string code = diagram::latex_code(words.text);
            const std::string set = '{' + diagram::latex_code_font(words.face == Face::nonterminal) + code + '}';
            text += words.face == Face::alert ? "\\underline{" + set + '}' : set;
        } else {
            const std::string prose = diagram::latex_prose(words.text);
            text += words.face == Face::strong ? "\\textbf{" + prose + '}' : prose;
        }
        // TeX reads a line at a time, into a buffer of fixed size.
        if (text.size() - (text.rfind('\n') + 1) > 2000) text += "%\n{}";
    }
    return text;
}

std::string latex_row(const Row& cells) {
    std::string text;
    for (const Phrase& cell : cells) text += (&cell == &cells.front() ? "" : " & ") + latex_phrase(cell);
    return text + " \\tabularnewline\n";
}

std::vector<double> latex_widths(const Table& table) {
    std::vector<double> widths;
    for (const std::size_t length : column_lengths(table))
        widths.push_back(static_cast<double>(length) + margin_columns);
    return widths;
}

std::string column_specification(const Table& table) {
    const std::vector<double> wanted = latex_widths(table);
    const std::vector<double> given = fitted(wanted, line_columns);
    std::string text = table.grid ? "|" : "";
    for (std::size_t at = 0; at < wanted.size(); ++at) {
        const Column& column = table.columns[at];
        if (given[at] < wanted[at]) {
            text += fmt::format(R"(>{{\raggedright}}p{{\dimexpr{:.3f}\linewidth-2\tabcolsep}})",
                                given[at] / line_columns - 0.002);
        } else {
            text += column.align == Column::Align::left ? 'l' : column.align == Column::Align::centre ? 'c' : 'r';
        }
        if (table.grid) text += at + 1 < wanted.size() && table.columns[at + 1].group != column.group ? "||" : "|";
    }
    return text;
}

std::string table_head(const Table& table) {
    if (!table.has_titles()) return table.grid ? "\\hline\n" : "";
    std::string text = "\\hline\n";
    if (table.has_groups()) {
        const auto groups = table.groups();
        for (const auto& group : groups) {
            const bool first = &group == &groups.front();
            const char* after = !table.grid ? "" : &group == &groups.back() ? "|" : "||";
            text += fmt::format("{}\\multicolumn{{{}}}{{{}c{}}}{{{}}}", first ? "" : " & ", group.second,
                                first && table.grid ? "|" : "", after, diagram::latex_prose(group.first));
        }
        text += " \\tabularnewline\n";
    }
    Row titles;
    for (const Column& column : table.columns) titles.push_back(column.title);
    return text + latex_row(titles) + "\\hline\n";
}

struct LatexWriter {
    const diagram::PictureStyle& style;

    std::string operator()(const Heading& heading) const {
        return fmt::format("\\{}section*{{{}}}\n", heading.level > 1 ? "subsub" : "sub", latex_phrase(heading.text));
    }
    std::string operator()(const Paragraph& paragraph) const {
        return "{\\raggedright\\noindent " + latex_phrase(paragraph.text) + "\\par}\\medskip\n";
    }
    std::string operator()(const Listing& listing) const {
        std::string text = "{\\raggedright\\parskip=0pt\n";
        for (Phrase line : listing.lines) {
            for (Words& words : line.words) words.face = std::max(words.face, Face::code);
            text += "\\noindent\\mbox{}" + latex_phrase(line) + "\\par\n";
        }
        return text + "}\\medskip\n";
    }
    std::string operator()(const Table& whole) const {
        std::string text;
        const std::vector<double> widths = latex_widths(whole);
        const bool wraps = !whole.grid && fitted(widths, line_columns) != widths;
        const bool paged = whole.row_count > (wraps ? rows_on_a_page / 4 : rows_on_a_page);
        for (const Table& table : in_parts(whole, widths, line_columns)) {
            text += paged ? "\\begin{longtable}[l]{" : "\\noindent\\begin{tabular}{";
            text += column_specification(table) + "}\n" + table_head(table) + (paged ? "\\endhead\n" : "");
            for (std::size_t at = 0; at < table.row_count; ++at)
                text += latex_row(table.row(at)) + (table.grid ? "\\hline\n" : "");
            if (!table.grid && table.has_titles()) text += "\\hline\n";
            text += paged ? "\\end{longtable}\n" : "\\end{tabular}\\par\\medskip\n";
        }
        return text;
    }
    std::string operator()(const Picture& picture) const {
        const diagram::Rect frame = picture.scene.frame();
        const double scale = std::min({style.scale * 0.85, 630 / frame.width, 860 / frame.height});
        return "\\noindent\n" + diagram::tikz_text(picture.scene, {style.palette, scale}) + "\\par\\medskip\n";
    }
};

}  // namespace

std::string latex_text(const Document& document, const diagram::PictureStyle& style, bool standalone) {
    const bool pictures =
        std::ranges::any_of(document.blocks, [](const Block& block) { return std::holds_alternative<Picture>(block); });
    const std::string packages = pictures ? "array,longtable,tikz" : "array,longtable";
    std::string body;
    for (const Block& block : document.blocks) body += '\n' + std::visit(LatexWriter{style}, block);
    if (!standalone) return fmt::format("% Needs \\usepackage{{{}}}.{}", packages, body);
    return fmt::format(
        "\\documentclass[a4paper]{{article}}\n\\usepackage[margin=2cm]{{geometry}}\n\\usepackage{{{}}}\n"
        "\\begin{{document}}\n\\section*{{{}}}\n{}\n\\end{{document}}\n",
        packages, latex_phrase(document.title), body);
}

}  // namespace viable::documents
