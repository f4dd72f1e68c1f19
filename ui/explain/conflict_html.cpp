#include "ui/explain/conflict_html.hpp"

#include <QCoreApplication>

#include "core/explain/causes/remedies.hpp"
#include "core/explain/examples.hpp"
#include "core/explain/verdict_text.hpp"
#include "core/grammar/display.hpp"
#include "core/support/text.hpp"
#include "core/table/reasons.hpp"
#include "ui/support/text.hpp"
#include "ui/widgets/rich_text.hpp"

namespace viable::ui {
namespace {

struct ConflictWords {
    Q_DECLARE_TR_FUNCTIONS(ConflictWords)
};

QString labelled_row(const QString& label, const QString& html) {
    return "<p style='margin-left:14px; text-indent:-14px'><span class='muted'>" + label + "</span>&nbsp; " + html +
           "</p>";
}

QString action_rows(const LrTable& table, const Conflict& conflict) {
    constexpr std::size_t most_items = 3;
    QString rows;
    for (const Action& action : conflict.actions) {
        const auto items = items_behind(table, conflict.state, conflict.token, action);
        QStringList lines;
        for (const ItemId item : std::span(items).first(std::min(items.size(), most_items)))
            lines << "<code>" + item_html(table.grammar(), item) + "</code>";
        if (items.size() > most_items)
            lines << "<span class='muted'>" + ConflictWords::tr("and %1 more").arg(items.size() - most_items) +
                         "</span>";
        rows += labelled_row(action.rule.valid() ? ConflictWords::tr("reduce") : ConflictWords::tr("shift"),
                             lines.join("<br>"));
    }
    return rows;
}

QString path_row(const LrTable& table, const Example& example) {
    constexpr std::size_t most_steps = 30;
    const std::vector<StateId> path = states_to_dot(table, example);
    QStringList steps;
    if (path.size() > most_steps) steps << "…";
    for (const StateId state : std::span(path).last(std::min(path.size(), most_steps))) {
        const SymbolId symbol = table.automaton().accessing_symbol(state);
        if (symbol.valid()) steps << state_link(state, html_text(display_name(table.grammar(), symbol)));
    }
    return labelled_row(ConflictWords::tr("path"), steps.isEmpty() ? ConflictWords::tr("the start of the input")
                                                                   : "<code>" + steps.join(' ') + "</code>");
}

QString input_rows(const Analysis& analysis, const Explanation& explanation) {
    QString rows;
    for (std::size_t at = explanation.verdict == Verdict::ambiguous ? 1 : 0; at < explanation.examples.size(); ++at) {
        const Example& example = explanation.examples[at];
        QString label = ConflictWords::tr("counterexample");
        if (explanation.verdict != Verdict::ambiguous || at > 1) {
            label = example.action.rule.valid() ? ConflictWords::tr("for rule %1").arg(example.action.rule.value)
                                                : ConflictWords::tr("to shift");
        }
        rows += labelled_row(label, "<code>" + html_text(sentence_text(*analysis.grammar, example)) + "</code>");
    }
    return rows;
}

}  // namespace

QString conflict_place(const Analysis& analysis, std::size_t conflict) {
    const Grammar& grammar = *analysis.grammar;
    if (analysis.ll) {
        const LlConflict& cell = analysis.ll->conflicts()[conflict];
        return ConflictWords::tr("%1, on %2")
            .arg(to_qt(grammar.name(cell.nonterminal)), to_qt(display_name(grammar, cell.token)));
    }
    const Conflict& cell = analysis.lr->conflicts()[conflict];
    return ConflictWords::tr("State %1, on %2")
        .arg(to_qt(analysis.lr->state_name(cell.state)), to_qt(display_name(grammar, cell.token)));
}

QString conflict_html(const Analysis& analysis, std::size_t conflict, const ConflictGroup& group,
                      const Explanation* explanation) {
    QString html;
    QString rows;

    if (analysis.lr) {
        const Conflict& cell = analysis.lr->conflicts()[conflict];
        rows += labelled_row(ConflictWords::tr("conflict"), to_qt(conflict_kind(cell)));
        rows += action_rows(*analysis.lr, cell);
        if (explanation != nullptr && !explanation->examples.empty())
            rows += path_row(*analysis.lr, explanation->examples.front());
        for (const Action& action : explanation != nullptr ? explanation->invented : std::vector<Action>()) {
            html += "<p>" + html_text(invented_sentence(*analysis.lr, cell, action)) + "</p>";
        }
    } else {
        for (const RuleId rule : analysis.ll->conflicts()[conflict].rules) {
            rows += labelled_row(ConflictWords::tr("rule %1").arg(rule.value),
                                 "<code>" + rule_link(*analysis.grammar, rule) + "</code>");
        }
    }
    if (explanation != nullptr) rows += input_rows(analysis, *explanation);
    return html + rows + "<p class='muted'>" + html_text(advice_text(group)) + "</p>";
}

QString blame_html(const Blame& blame) {
    return ConflictWords::tr("<p><b class='error'>New.</b> <a href='blame:'>Line %1</a>: %2.</p>")
        .arg(QString::number(blame.line), html_text(blame_text(blame)));
}

QString needed_rules_html(const Analysis& analysis, const std::vector<NeededRule>& rules) {
    constexpr std::size_t most_rules = 8;
    if (rules.empty())
        return "<p class='muted'>" + ConflictWords::tr("No one rule was found without which it would go.") + "</p>";
    QString rows;
    for (const auto& [rule, dependants] : std::span(rules).first(std::min(rules.size(), most_rules))) {
        const std::uint32_t line = analysis.source->line_of(analysis.grammar->written(rule).source.body.begin);
        const QString others = dependants == 0 ? QString()
                                               : ConflictWords::tr(" <span class='muted'>and %1 with it</span>")
                                                     .arg(to_qt(counted(dependants, "rule")));
        rows += labelled_row(ConflictWords::tr("line %1").arg(line), rule_link(*analysis.grammar, rule) + others);
    }
    if (rules.size() > most_rules)
        rows += labelled_row({}, ConflictWords::tr("and %1 more").arg(rules.size() - most_rules));
    return "<h3>" + ConflictWords::tr("It would go without any one of") + "</h3>" + rows;
}

QString no_conflict_html(const Analysis& analysis) {
    if (!analysis.lr && !analysis.ll)
        return "<p class='muted'>" + ConflictWords::tr("Conflicts appear here once the grammar has a table.") + "</p>";
    const QString method = html_text(method_title(analysis.method));
    const QString html = "<h3 class='success'>" + ConflictWords::tr("No conflicts") + "</h3><p>";
    if (!analysis.lr || analysis.lr->resolutions().empty())
        return html + ConflictWords::tr("The grammar is %1, so it is not ambiguous.").arg(method) + "</p>";
    return html +
           ConflictWords::tr(
               "Cells of the %1 table that precedence settled: %L2. Precedence can also make a parser reject sentences "
               "of its grammar.")
               .arg(method)
               .arg(analysis.lr->resolved_count()) +
           "</p><p><a href='audit:'>" + ConflictWords::tr("Look for lost sentences") + "</a></p>";
}

}  // namespace viable::ui
