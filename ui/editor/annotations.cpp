#include "ui/editor/annotations.hpp"

#include <QIcon>
#include <set>

#include "core/document/hover.hpp"
#include "core/edit/involved_rules.hpp"
#include "core/support/text.hpp"
#include "core/syntax/mentions.hpp"
#include "ui/details/symbol_page.hpp"
#include "ui/document/document.hpp"
#include "ui/support/text.hpp"
#include "ui/theme/theme.hpp"
#include "ui/widgets/code_edit.hpp"
#include "ui/widgets/rich_text.hpp"

namespace viable::ui {

namespace {

// Those that the conflict would reduce or expand.
std::vector<RuleId> rules_in_conflict(const Analysis& analysis, std::size_t conflict) {
    if (analysis.ll) return analysis.ll->conflicts()[conflict].rules;
    std::vector<RuleId> rules;
    for (const Action& action : analysis.lr->conflicts()[conflict].actions) {
        if (action.rule.valid()) rules.push_back(action.rule);
    }
    return rules;
}

}  // namespace

Annotations::Annotations(CodeEdit& editor, const Document& document) : editor_(editor), document_(document) {
    connect(&document, &Document::diagnostics_changed, this, &Annotations::show_diagnostics);
    connect(&document, &Document::snapshot_changed, this, &Annotations::show_rule_marks);
    connect(&document, &Document::coverage_changed, this, &Annotations::show_coverage);
    connect(&document, &Document::review_changed, this, &Annotations::show_changes);
    connect(&document, &Document::breakpoints_changed, this, &Annotations::show_rule_marks);
}

void Annotations::restyle() {
    const int size = editor_.textHeight(0) - 3;
    const std::pair<Marker, const char*> pictures[] = {{unused_marker, "unused"},   {reached_marker, "reached"},
                                                       {warning_marker, "warning"}, {conflict_marker, "conflict"},
                                                       {error_marker, "error"},     {breakpoint_marker, "breakpoint"}};
    // Scintilla centres a pixmap by its size in the screen's pixels. Only an image can be given a scale.
    const qreal ratio = editor_.devicePixelRatioF();
    editor_.send(CodeEdit::SCI_RGBAIMAGESETSCALE, qRound(100 * ratio));
    for (const auto& [marker, name] : pictures)
        editor_.markerDefine(icon(name).pixmap(QSize(size, size), ratio).toImage(), marker);
    editor_.markerDefine(QsciScintilla::LeftRectangle, lit_marker);
    editor_.setMarkerBackgroundColor(theme().accent, lit_marker);
    editor_.setMarginWidth(1, size + 4);
    editor_.setMarginMarkerMask(1, (1U << lit_marker) - 1);
    editor_.setMarginType(2, QsciScintilla::SymbolMargin);
    editor_.setMarginWidth(2, 5);
    editor_.setMarginMarkerMask(2, 1U << lit_marker);
    const std::pair<Marker, QColor> bars[] = {{removed_marker, theme().error},
                                              {edited_marker, theme().warning},
                                              {added_marker, theme().success},
                                              {guilty_marker, theme().error}};
    for (const auto& [marker, colour] : bars) {
        editor_.markerDefine(marker == removed_marker ? QsciScintilla::RightTriangle : QsciScintilla::LeftRectangle,
                             marker);
        editor_.setMarkerBackgroundColor(colour, marker);
        editor_.setMarkerForegroundColor(colour, marker);
    }
    editor_.setMarginType(3, QsciScintilla::SymbolMargin);
    editor_.setMarginWidth(3, 8);
    editor_.setMarginMarkerMask(3, (2U << guilty_marker) - (1U << removed_marker));
}

void Annotations::show_diagnostics() {
    if (document_.latest_stale()) return;
    std::vector<Span> spans[3];
    std::set<int> lines[3];
    for (const Diagnostic& diagnostic : document_.text().empty() ? Diagnostics() : document_.diagnostics()) {
        const Span span = underlined_span(diagnostic.span, document_.text());
        spans[static_cast<int>(diagnostic.severity)].push_back(span);
        lines[static_cast<int>(diagnostic.severity)].insert(editor_.line_of(span.begin));
    }
    // The margin has room for one mark.
    std::set<int>& warned = lines[static_cast<int>(Severity::warning)];
    std::erase_if(warned, [this](int line) { return (editor_.markersAtLine(line) & (1U << conflict_marker)) != 0; });
    mark_lines(warning_marker, warned);
    mark_lines(error_marker, lines[static_cast<int>(Severity::error)]);
    editor_.set_marks(CodeEdit::error, spans[static_cast<int>(Severity::error)]);
    editor_.set_marks(CodeEdit::warning, spans[static_cast<int>(Severity::warning)]);
    editor_.set_marks(CodeEdit::note, spans[static_cast<int>(Severity::note)]);
}

// Scintilla would keep a marker twice on a line, in a list that it walks for each one added.
void Annotations::mark_lines(Marker marker, const std::set<int>& lines) {
    editor_.markerDeleteAll(marker);
    for (const int line : lines) editor_.markerAdd(line, marker);
}

void Annotations::mark_rules(Marker marker, const std::vector<RuleId>& rules) {
    std::set<int> lines;
    for (const RuleId rule : rules) {
        if (rule != Grammar::start_rule)
            lines.insert(editor_.line_of(document_.snapshot()->analysis.grammar->written(rule).source.body.begin));
    }
    mark_lines(marker, lines);
}

void Annotations::hide_answers(bool hidden) {
    if (std::exchange(answers_hidden_, hidden) == hidden) return;
    mark_lines(conflict_marker, {});
    show_rule_marks();
    show_changes();
    show_selection();
}

void Annotations::show_rule_marks() {
    if (document_.stale()) return;
    const auto& first_conflicts = document_.snapshot()->first_conflicts;
    std::vector<RuleId> in_conflict;
    for (const RuleId rule : first_conflicts.ids()) {
        if (first_conflicts[rule] && !answers_hidden_) in_conflict.push_back(rule);
    }
    mark_rules(conflict_marker, in_conflict);
    mark_rules(breakpoint_marker, {document_.breakpoints().rules.begin(), document_.breakpoints().rules.end()});
}

void Annotations::show_coverage() {
    const Coverage* coverage = document_.coverage().get();
    if (coverage != nullptr && document_.stale()) return;
    std::vector<RuleId> reached;
    for (const Coverage::Reached& one : coverage != nullptr ? coverage->conflicts : std::vector<Coverage::Reached>())
        std::ranges::copy(rules_in_conflict(document_.snapshot()->analysis, one.conflict), std::back_inserter(reached));
    mark_rules(unused_marker, coverage != nullptr ? coverage->unused_rules : std::vector<RuleId>());
    mark_rules(reached_marker, reached);
}

void Annotations::show_changes() {
    if (document_.stale() || document_.tracker().status() == ChangeTracker::Status::working) return;
    std::set<int> lines[3];
    std::set<int> guilty;
    if (const Changes* changes = document_.changes()) {
        for (const LineMark& mark : changes->lines)
            lines[static_cast<int>(mark.kind)].insert(static_cast<int>(mark.line) - 1);
        for (const Blame& blame : changes->blame) {
            if (!answers_hidden_) guilty.insert(static_cast<int>(blame.line) - 1);
        }
    }
    mark_lines(added_marker, lines[static_cast<int>(LineMark::Kind::added)]);
    mark_lines(edited_marker, lines[static_cast<int>(LineMark::Kind::edited)]);
    mark_lines(removed_marker, lines[static_cast<int>(LineMark::Kind::removed)]);
    mark_lines(guilty_marker, guilty);
}

QString Annotations::change_html(int line) const {
    constexpr qsizetype most_marks = 10;
    const Changes* changes = document_.changes();
    if (changes == nullptr || document_.stale()) return {};
    QStringList parts;
    for (const Blame& blame : changes->blame) {
        if (std::cmp_equal(blame.line, line + 1) && !answers_hidden_)
            parts << "<b class='error'>" + html_text(blame_text(blame)) + "</b>";
    }
    for (const LineMark& mark : changes->lines) {
        if (std::cmp_equal(mark.line, line + 1) && parts.size() < most_marks) parts << html_text(mark.text);
    }
    return parts.isEmpty() ? QString() : styled_html("<p>" + parts.join("<br>") + "</p>");
}

QString Annotations::coverage_text(RuleId rule) const {
    const Coverage* coverage = document_.coverage().get();
    if (coverage == nullptr || !rule.valid()) return {};
    std::size_t times = 0;
    for (const Coverage::Reached& one : coverage->conflicts)
        times += std::ranges::count(rules_in_conflict(document_.snapshot()->analysis, one.conflict), rule) > 0
                     ? one.times
                     : 0;
    if (times > 0) return tr("<p>The samples meet conflicts of this rule %1.</p>").arg(to_qt(counted(times, "time")));
    return std::ranges::binary_search(coverage->unused_rules, rule) ? tr("<p>No sample uses this rule.</p>")
                                                                    : QString();
}

void Annotations::show_selection() {
    // A selected state or conflict lights its rules.
    const bool telling = answers_hidden_ && !document_.selection().rule.valid();
    const Selection selection = document_.stale() || telling ? Selection() : document_.selection();
    const Snapshot& snapshot = *document_.snapshot();
    std::vector<Span> rules;
    for (const RuleId rule : selection.lit_rules) {
        const RuleSource& source = snapshot.analysis.grammar->written(rule).source;
        const std::size_t end = source.action.empty()
                                    ? source.body.end
                                    : document_.text().find_last_not_of(" \t\n", source.action.begin - 1) + 1;
        rules.push_back(make_span(source.body.begin, std::max<std::size_t>(source.body.begin, end)));
    }
    std::vector<Span> names;
    if (selection.symbol.valid() && !selection.step) {
        for (const Mention& mention :
             snapshot.mentions->of(snapshot.analysis.grammar->draft_symbol(selection.symbol))) {
            if (mention.place.file == main_file) names.push_back(mention.place.span);
        }
    }
    editor_.set_marks(CodeEdit::lit, rules);
    editor_.set_marks(CodeEdit::same_symbol, names);
    mark_rules(lit_marker, selection.lit_rules);
}

void Annotations::scroll_to_selection() {
    if (document_.stale()) return;
    const Selection& selection = document_.selection();
    if (selection.conflict && !selection.rule.valid() && document_.changes() != nullptr) {
        if (const Blame* blame = document_.changes()->blame_of(*selection.conflict))
            return editor_.scroll_to(blame->span);
    }
    std::vector<Span> bodies;
    for (const RuleId rule : document_.selection().lit_rules) {
        if (rule != Grammar::start_rule)
            bodies.push_back(document_.snapshot()->analysis.grammar->written(rule).source.body);
    }
    const auto in_sight = [&](Span body) { return editor_.line_visible(editor_.line_of(body.begin)); };
    if (!bodies.empty() && std::ranges::none_of(bodies, in_sight)) editor_.scroll_to(bodies.front());
}

std::vector<RuleId> Annotations::rules_on_line(int line) const {
    if (document_.stale()) return {};
    const Analysis& analysis = document_.snapshot()->analysis;
    return rules_starting_in(*analysis.grammar, analysis.source->line_span(line + 1));
}

QString Annotations::hover_html(std::size_t offset) const {
    const Hover hover = hover_at(document_, offset);
    QString html;
    for (const Diagnostic& diagnostic : hover.diagnostics) {
        html += QString("<p><b class='%1'>%2</b><br>%3%4</p>")
                    .arg(to_qt(severity_name(diagnostic.severity)), html_text(diagnostic.message),
                         html_text(diagnostic.suggestion),
                         diagnostic.edits.empty() ? QString() : tr(" <span class='muted'>(Ctrl+. fixes it)</span>"));
    }
    if (hover.symbol && !answers_hidden_) html += summary_html(*hover.symbol);
    if (!document_.stale()) html += coverage_text(document_.snapshot()->rule_at(offset));
    return html.isEmpty() ? html : styled_html(html);
}

}  // namespace viable::ui
