#include "ui/trace/trace_pages.hpp"

#include "core/trace/derivation.hpp"
#include "core/trace/wording.hpp"
#include "ui/support/text.hpp"
#include "ui/theme/theme.hpp"
#include "ui/widgets/rich_text.hpp"

namespace viable::ui {
namespace {

QVariant action_colour(const Step& step) {
    if (step.at_conflict || step.kind == Step::Kind::error || step.kind == Step::Kind::stop) return theme().error;
    if (step.kind == Step::Kind::accept) return theme().success;
    return step.rule.valid() ? theme().nonterminal : theme().text;
}

QString step_cell(const Trace& trace, std::size_t step, int column) {
    if (column == 0) return to_qt(stack_text(trace, step));
    if (column == 1) return to_qt(input_text(trace, step));
    return (trace.steps[step].at_conflict ? "⚠ " : "") + to_qt(action_text(trace, step));
}

// With as much around the handle as there is room for.
SententialForm fitting_form(const Trace& trace, std::size_t step, std::size_t characters) {
    std::size_t reach = 16;
    while (reach > 1 && form_text(trace.grammar(), sentential_form(trace, step, reach)).size() > characters) reach /= 2;
    return sentential_form(trace, step, reach);
}

QString form_html(const Trace& trace, std::size_t step) {
    const SententialForm form = fitting_form(trace, step, 64);
    QStringList parts;
    for (const SymbolId symbol : form.symbols) parts << (symbol.valid() ? symbol_html(trace.grammar(), symbol) : "?");
    if (form.has_handle) {
        const auto begin = static_cast<qsizetype>(form.handle_begin);
        const auto count = static_cast<qsizetype>(form.handle_end) - begin;
        const QString handle = count == 0 ? "ε" : parts.mid(begin, count).join("&nbsp;");
        parts.remove(begin, count);
        parts.insert(begin, "<span class='handle'>[" + handle + "]</span>");
    } else {
        parts.insert(static_cast<qsizetype>(form.dot), "<span class='dot'>•</span>");
    }
    const QString title = form.has_handle && trace.lr ? TraceSession::tr("Form and handle") : TraceSession::tr("Form");
    return QString("<p><span class='muted'>%1:</span> <code>%2%3%4</code></p>")
        .arg(title, form.cut_left ? "… " : "", parts.join(' '), form.cut_right ? " …" : "");
}

QString choices_html(const TraceSession& session) {
    QStringList links;
    const auto add = [&](const char* kind, const std::string& text) {
        links << QString("<a href='%1:%2'><b>▸&nbsp;%3</b></a>")
                     .arg(kind, QString::number(links.size()), html_text(text));
    };
    for (const TraceSession::Reading& reading : session.fork()) {
        add("reading", action_text(*reading.trace, std::min(reading.fork, reading.trace->steps.size() - 1)));
    }
    if (links.isEmpty()) {
        for (const Choice& choice : session.trace()->alternatives(session.step()))
            add("choice", choice_text(*session.trace(), choice));
    }
    if (links.isEmpty()) return {};
    return TraceSession::tr("<p><b class='error'>Conflict.</b> Go on with: %1</p>").arg(links.join(" &nbsp; "));
}

}  // namespace

Sheet steps_sheet(const TracePtr& trace) {
    Sheet sheet{trace ? static_cast<int>(trace->steps.size()) : 0};
    sheet.set_titles({TraceSession::tr("Stack"), TraceSession::tr("Input"), TraceSession::tr("Action")});
    sheet.cell = [trace](int row, int column, int role) -> QVariant {
        switch (role) {
            case Qt::DisplayRole: return step_cell(*trace, row, column);
            case Qt::ToolTipRole:
                return tooltip_text(column == 2 ? to_qt(reason_text(*trace, row)) : step_cell(*trace, row, column));
            case Qt::FontRole: return code_font();
            case Qt::ForegroundRole:
                return column == 2 ? action_colour(trace->steps[row]) : (column == 1 ? theme().terminal : QVariant());
            default: return {};
        }
    };
    return sheet;
}

Sheet derivation_sheet(const TracePtr& trace, const std::shared_ptr<const std::vector<std::size_t>>& steps) {
    return {static_cast<int>(steps->size()), 1, [trace, steps](int row, int, int role) -> QVariant {
                if (role == Qt::FontRole) return code_font();
                if (role == Qt::ToolTipRole)
                    return tooltip_text(to_qt(form_text(trace->grammar(), sentential_form(*trace, (*steps)[row]))));
                if (role != Qt::DisplayRole) return {};
                return (row == 0 ? "  " : "⇒ ") +
                       to_qt(form_text(trace->grammar(), fitting_form(*trace, (*steps)[row], 48)));
            }};
}

QString step_html(const TraceSession& session) {
    if (!session.failure().isEmpty()) return "<p class='error'>" + session.failure().toHtmlEscaped() + ".</p>";
    if (!session.trace()) return {};
    const Trace& trace = *session.trace();
    return choices_html(session) + "<p>" + html_text(reason_text(trace, session.step())) + "</p>" +
           form_html(trace, session.step());
}

}  // namespace viable::ui
