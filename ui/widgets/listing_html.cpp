#include "ui/widgets/listing_html.hpp"

#include "core/notation/common/lexical.hpp"
#include "core/support/text.hpp"
#include "core/transform/diff.hpp"
#include "ui/support/text.hpp"

namespace viable::ui {

QString code_line(std::string_view text, const QString& style) {
    constexpr qsizetype longest_line = 400;
    QString line = to_qt(text);
    if (line.size() > longest_line) line = line.left(longest_line) + " …";
    return "<p style='margin-top:0; margin-bottom:0; white-space:pre-wrap; " + style + "'><code>" +
           line.toHtmlEscaped() + " </code></p>";
}

QString lines_left_out(std::size_t count) {
    return count <= most_listed_lines
               ? ""
               : "<p class='muted'>… and " + to_qt(counted(count - most_listed_lines, "more line")) + "</p>";
}

QString diff_html(std::string_view before, std::string_view after, const Theme& colours) {
    QString html;
    std::size_t count = 0;
    for (const DiffHunk& hunk : diff_lines(before, after)) {
        if (count < most_listed_lines)
            html += QString("<p class='muted' style='margin-bottom:2px'>From line %1</p>").arg(hunk.old_line);
        for (const DiffLine& line : hunk.lines) {
            if (++count > most_listed_lines) continue;
            const bool added = line.kind == DiffLine::Kind::added;
            html += line.kind == DiffLine::Kind::same
                        ? code_line("  " + line.text)
                        : code_line((added ? "+ " : "− ") + line.text,
                                    "background-color:" + (added ? colours.success_wash : colours.error_wash).name());
        }
    }
    return count == 0 ? "<p class='muted'>There is nothing to change.</p>" : html + lines_left_out(count);
}

QString listing_html(std::string_view text) {
    QString html;
    std::size_t count = 0;
    for (std::size_t at = 0; at < text.size(); at = notation::line_end(text, at) + 1) {
        if (++count <= most_listed_lines) html += code_line(notation::rest_of_line(text, at));
    }
    return html + lines_left_out(count);
}

}  // namespace viable::ui
