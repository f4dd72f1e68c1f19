#include "ui/trace/trace_pages.hpp"

#include "core/trace/derivation.hpp"
#include "core/trace/wording.hpp"
#include "ui/support/text.hpp"
#include "ui/theme/theme.hpp"
#include "ui/trace/findings.hpp"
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
SententialForm fitting_form(const Grammar& grammar, const std::function<SententialForm(std::size_t)>& form,
                            std::size_t characters) {
    std::size_t reach = 16;
    while (reach > 1 && form_text(grammar, form(reach)).size() > characters) reach /= 2;
    return form(reach);
}

QString form_html(const Trace& trace, std::size_t step) {
    const SententialForm form = fitting_form(
        trace.grammar(), [&](std::size_t reach) { return sentential_form(trace, step, reach); }, 64);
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
    // The moves of a log or of one tree are given.
    if (links.isEmpty() && !session.trace()->is_scripted) {
        for (const Choice& choice : session.trace()->alternatives(session.step()))
            add("choice", choice_text(*session.trace(), choice));
    }
    if (links.isEmpty()) return {};
    return TraceSession::tr("<p><b class='error'>Conflict.</b> Go on with: %1</p>").arg(links.join(" &nbsp; "));
}

QString repairs_html(const TraceSession& session) {
    const ParseRun* run = session.parse_run();
    if (run == nullptr || run->trace->errors.empty()) return {};
    const RepairedError& last = run->errors[run->trace->errors.size() - 1];
    QString html = last.repairs.empty() ? QString() : html_text(repairs_text(*run->trace, last.repairs)) + ". ";
    if (run->errors.size() > 1)
        html += TraceSession::tr("The Input pane lists all %L1 errors.").arg(run->errors.size());
    return html.isEmpty() ? html : "<p>" + html + "</p>";
}

QVariant form_cell(int row, int role, const Grammar& grammar, const std::function<SententialForm(std::size_t)>& form) {
    if (role == Qt::FontRole) return code_font();
    if (role == Qt::ToolTipRole) return tooltip_text(to_qt(form_text(grammar, form(40))));
    if (role != Qt::DisplayRole) return {};
    return (row == 0 ? "  " : "⇒ ") + to_qt(form_text(grammar, fitting_form(grammar, form, 48)));
}

}  // namespace

Sheet steps_sheet(const TracePtr& trace, std::optional<std::size_t> asked) {
    Sheet sheet{trace ? static_cast<int>(asked ? *asked + 1 : trace->steps.size()) : 0};
    sheet.set_titles({TraceSession::tr("Stack"), TraceSession::tr("Input"), TraceSession::tr("Action")});
    sheet.cell = [trace, asked](int row, int column, int role) -> QVariant {
        if (column == 2 && asked == static_cast<std::size_t>(row))
            return role == Qt::DisplayRole ? QVariant("?") : QVariant();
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
                return form_cell(row, role, trace->grammar(),
                                 [&](std::size_t reach) { return sentential_form(*trace, (*steps)[row], reach); });
            }};
}

Sheet other_derivation_sheet(const TracePtr& trace, const std::shared_ptr<const std::vector<NodeId>>& nodes) {
    return {static_cast<int>(nodes->size()), 1, [trace, nodes](int row, int, int role) -> QVariant {
                return form_cell(row, role, trace->grammar(), [&](std::size_t reach) {
                    return form_before(*trace, (*nodes)[row], other_derivation(*trace), reach);
                });
            }};
}

QString step_html(const TraceSession& session) {
    if (!session.failure().isEmpty()) return "<p class='error'>" + session.failure().toHtmlEscaped() + ".</p>";
    if (!session.trace()) return {};
    const Trace& trace = *session.trace();
    if (session.keeps_secret()) {
        return TraceSession::tr("<p><b>What does the parser do next?</b></p>") +
               (session.step() == 0 ? QString()
                                    : TraceSession::tr("<p class='muted'>Just now: %1</p>")
                                          .arg(html_text(reason_text(trace, session.step() - 1))));
    }
    const bool is_last = session.step() == session.last_step();
    const bool is_lost =
        is_last && session.parse_run() != nullptr && session.parse_run()->rejection.in_language == true;
    return (is_lost ? rejection_html(session) : QString()) + choices_html(session) + "<p>" +
           html_text(reason_text(trace, session.step())) + "</p>" +
           (is_last && !is_lost ? repairs_html(session) + rejection_html(session) : QString()) +
           form_html(trace, session.step()) + stacks_html(session);
}

}  // namespace viable::ui
