#include "ui/learn/practice_text.hpp"

#include <QObject>

#include "ui/support/text.hpp"
#include "ui/widgets/rich_text.hpp"

namespace viable::ui {
namespace {

using teach::Part;

QString lines_html(std::string_view text) {
    return html_text(text).replace('\n', "<br>");
}

QString reference_row(const QString& head, const QString& body) {
    return "<tr><td class='muted' style='padding-right:8px'>" + head + "</td><td><code>" + body + "</code></td></tr>";
}

QString earlier_answers(const teach::Marker& marker, const teach::Answers& answers, Part part) {
    const teach::Grid grid = marker.exercise().grid(part);
    QString rows;
    for (std::size_t row = 0; row < grid.rows.size(); ++row) {
        QStringList cells;
        for (std::size_t column = 0; column < grid.columns.size(); ++column) {
            const std::string& text = answers.text(grid.question(row, column));
            const QString head = grid.columns.size() > 1
                                     ? "<span class='muted'>" + html_text(grid.titles[column]) + "</span>&nbsp;"
                                     : "";
            if (!text.empty()) cells << head + lines_html(text);
        }
        if (!cells.empty()) rows += reference_row(html_text(marker.row_title(grid, row)), cells.join("&nbsp; "));
    }
    if (rows.isEmpty()) return {};
    return "<h3>" + html_text(teach::info_of(part).title) + "</h3><table>" + rows + "</table>";
}

}  // namespace

QString reference_html(const teach::Marker& marker, const teach::Answers& answers, Part part) {
    const teach::Exercise& exercise = marker.exercise();
    QString html;
    for (const Part earlier : teach::parts_behind(exercise.method, part))
        html += earlier_answers(marker, answers, earlier);
    return html;
}

QString feedback_html(const teach::Marker& marker, const teach::Answers& answers, const teach::Question& question,
                      const teach::Feedback* mark) {
    using Result = teach::Feedback::Result;
    QString html = "<b>" + html_text(marker.title(question)) + "</b> &nbsp;";
    if (mark == nullptr) {
        const QString advice = question.part == Part::items
                                   ? QObject::tr("Type one item a line; Tab goes to the next state.")
                                   : QObject::tr("Type your answer, then press Enter.");
        if (answers.text(question).empty()) html += "<span class='muted'>" + advice + "</span>";
    } else if (mark->result == Result::wrong) {
        html += "<span class='error'>" + QObject::tr("Not yet.") + "</span>";
        for (const std::string& remark : mark->remarks) html += "<br>" + html_text(remark);
    } else if (mark->result == Result::unanswered) {
        html += "<span class='warning'>" + QObject::tr("Something belongs here.") + "</span>";
    } else {
        html += "<span class='success'>" + QObject::tr("Right.") + "</span>";
    }
    const auto found = answers.given.find(question);
    const std::size_t taken = found == answers.given.end() ? 0 : found->second.hints;
    if (taken == 0) return html;
    const auto hints = marker.hints(question);
    // The newest first, where it is in sight.
    for (std::size_t stage = taken; stage > 0; --stage)
        html += "<br><span class='muted'>" + QObject::tr("Hint %1 of %2.").arg(stage).arg(hints.size()) + "</span> " +
                lines_html(hints[stage - 1]);
    return html;
}

}  // namespace viable::ui
