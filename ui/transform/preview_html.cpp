#include "ui/transform/preview_html.hpp"

#include <QObject>

#include "ui/support/text.hpp"
#include "ui/widgets/listing_html.hpp"

namespace viable::ui {

QString steps_html(const std::vector<TransformStep>& steps) {
    QString html;
    std::size_t number = 0;
    std::size_t count = 0;
    for (const TransformStep& step : steps) {
        if (step.heading) continue;
        if (++count <= most_listed_lines)
            html += "<p style='margin-bottom:4px'>" + QString::number(++number) + ". " + html_text(step.text) + "</p>";
        for (const std::string& rule : step.rules) {
            if (++count <= most_listed_lines) html += code_line(rule, "margin-left:24px");
        }
    }
    return html + lines_left_out(count);
}

QString remarks_html(const Diagnostics& remarks, const Source& source) {
    QString html;
    for (const Diagnostic& remark : remarks) {
        QString message = to_qt(remark.message);
        message = remark.span == Span()
                      ? message.left(1).toUpper() + message.mid(1)
                      : QObject::tr("Line %1: ").arg(source.position(remark.span.begin).line) + message;
        html += QString("<p style='margin-top:0; margin-bottom:2px' class='%1'>")
                    .arg(remark.severity == Severity::note ? "muted" : "warning") +
                message.toHtmlEscaped() + ".</p>";
    }
    return html;
}

}  // namespace viable::ui
