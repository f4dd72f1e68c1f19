#include "ui/trace/findings.hpp"

#include "core/edit/tree_excerpt.hpp"
#include "core/report/run_report.hpp"
#include "core/report/trace_text.hpp"
#include "core/run/run_notes.hpp"
#include "core/scan/characters.hpp"
#include "core/support/text.hpp"
#include "core/trace/wording.hpp"
#include "ui/support/text.hpp"
#include "ui/trace/trace_session.hpp"
#include "ui/widgets/rich_text.hpp"
#include "ui/workbench/workbench.hpp"

namespace viable::ui {
namespace {

constexpr std::size_t most_findings = 100;

QString input_place_link(const Source& source, Span span) {
    const Position place = source.position(span.begin);
    return QString("<a href='input:%1-%2'>%3:%4</a>").arg(span.begin).arg(span.end).arg(place.line).arg(place.column);
}

QString finding_html(const Source& source, const Diagnostic& diagnostic, bool has_place = true) {
    return QString("<p>%1 <span class='%2'>%3</span> <span class='muted'>%4</span></p>")
        .arg(has_place ? input_place_link(source, diagnostic.span) : QString(),
             to_qt(severity_name(diagnostic.severity)), as_sentence(html_text(diagnostic.message)),
             html_text(diagnostic.suggestion));
}

}  // namespace

QString rejection_html(const TraceSession& session) {
    const ParseRun* run = session.parse_run();
    if (run == nullptr || !run->rejection.in_language) return {};
    QStringList links;
    if (const std::optional<Loss>& loss = run->rejection.loss) {
        const Span token = run->trace->input->tokens[loss->position].span;
        links << TraceSession::tr("<a href='input:%1-%2'>Go to that token</a>").arg(token.begin).arg(token.end);
        if (loss->conflict)
            links << TraceSession::tr("<a href='conflict:%1'>Show the conflict</a>").arg(*loss->conflict);
        if (!loss->conflict)
            links << TraceSession::tr("<a href='grammar:%1-%2'>Show it in the grammar</a>")
                         .arg(loss->span.begin)
                         .arg(loss->span.end);
        if (loss->cause == Loss::Cause::merge) links << TraceSession::tr("<a href='minimal:1'>Use minimal LR(1)</a>");
        if (loss->conflict) links << TraceSession::tr("<a href='all:1'>Find all trees</a>");
    }
    const QString text = html_text(rejection_text(run->rejection));
    return "<p>" + (*run->rejection.in_language ? "<b class='warning'>" + text + "</b> " : text) + links.join(" · ") +
           "</p>";
}

QString stacks_html(const TraceSession& session) {
    constexpr std::size_t most_stacks = 8;
    const ParseRun* run = session.parse_run();
    if (run == nullptr || !run->trees) return {};
    const auto stacks = run->trees->stacks_at(run->trace->steps[session.step()].position, most_stacks + 1, 8);
    if (stacks.size() < 2) return {};
    QStringList lines;
    for (const AllTrees::Stack& stack : stacks)
        lines << (&stack == stacks.data() + most_stacks ? TraceSession::tr("and more")
                                                        : html_text(general_stack_text(run->trace->grammar(), stack)));
    return TraceSession::tr(
               "<p><span class='muted'>The stack is split. These read the next token:</span><br><code>%1</code></p>")
        .arg(lines.join("<br>"));
}

QString findings_html(const TraceSession& session) {
    if (!session.failure().isEmpty())
        return "<p class='error'>" + as_sentence(session.failure()).toHtmlEscaped() + "</p>";
    if (!session.trace()) return {};
    const Trace& trace = *session.trace();
    const ParseRun* run = session.parse_run();
    if (run == nullptr) return "<p>" + html_text(outcome_text(trace)) + "</p>";
    QString html = run->accepted ? TraceSession::tr("<p><b class='success'>Accepted:</b> %1.</p>")
                                       .arg(to_qt(counted(run->tally.tokens, "token")))
                                 : rejection_html(session);
    if (trace.outcome == Trace::Outcome::looping || trace.outcome == Trace::Outcome::too_long)
        html += "<p class='error'>" + html_text(outcome_text(trace)) + "</p>";
    for (const RepairedError& found : std::span(run->errors).first(std::min(run->errors.size(), most_findings)))
        html += finding_html(*run->source, error_diagnostic(trace, found.error, found.repairs));
    for (const Diagnostic& note : run->notes) html += finding_html(*run->source, note, note.span != Span());
    const std::span<const Ambiguity> all = run->trees ? run->trees->ambiguities() : std::span<const Ambiguity>();
    for (const Ambiguity& ambiguity : all.first(std::min(all.size(), most_findings))) {
        const Span span = ambiguity_span(*trace.input, ambiguity);
        html += TraceSession::tr("<p>%1 The trees part at <code>%2</code>: %3.</p>")
                    .arg(input_place_link(*run->source, span),
                         html_text(visible_text(trace.input->text_between(ambiguity.first_token, ambiguity.end_token))),
                         html_text(ambiguity_text(trace.grammar(), ambiguity)));
    }
    if (all.size() > most_findings || run->errors.size() > most_findings)
        html += TraceSession::tr("<p class='muted'>There are more.</p>");
    return html;
}

void follow_finding_links(RichText& text, TraceSession& session, Workbench& workbench) {
    QObject::connect(&text, &RichText::link_clicked, &session, [&](const QString& kind, const QString& value) {
        if (!session.trace()) return;
        const Span span{value.section('-', 0, 0).toUInt(), value.section('-', 1).toUInt()};
        if (kind == "all") session.set_all(true);
        if (kind == "minimal") workbench.set_method(Method::minimal);
        if (kind == "input") {
            session.seek(step_at_offset(*session.trace(), span.begin));
            Q_EMIT session.pointed_at(span);
        }
        if (!session.current()) return;
        if (kind == "grammar" && !workbench.stale()) workbench.show_in_editor(span);
        if (kind != "conflict") return;
        workbench.select({.conflict = span.begin});
        workbench.reveal("conflicts");
    });
}

}  // namespace viable::ui
