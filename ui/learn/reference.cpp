#include "ui/learn/reference.hpp"

#include "core/grammar/display.hpp"
#include "core/support/text.hpp"
#include "core/table/analysis.hpp"
#include "ui/support/text.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/rich_text.hpp"
#include "ui/widgets/rule_list.hpp"

namespace viable::ui {

Reference::Reference(Workbench& workbench, const QString& id)
    : QSplitter(Qt::Vertical),
      rules_(new RuleList(id + "-rules")),
      text_(named(new RichText(workbench), id + "-reference", QObject::tr("What this draws on"))) {
    setHandleWidth(1);
    addWidget(rules_);
    addWidget(text_);
    setSizes({4'000, 6'000});
}

void Reference::show_material(const GrammarPtr& grammar, bool with_start_rule, const QString& html) {
    rules_->show_rules(grammar, with_start_rule);
    text_->show_html(html);
    setVisible(grammar != nullptr);
    text_->setVisible(!html.isEmpty());
}

void Reference::light(RuleId rule) {
    rules_->light(rule);
}

QString given_sets_html(const teach::Construction& construction) {
    using enum teach::Topic;
    const teach::Topic topic = construction.topic;
    const Grammar& grammar = *construction.grammar;
    const GrammarSets sets(grammar, topic <= follow ? RuleScope::written : RuleScope::useful);
    const auto listing = [&](const QString& title, const auto& names) {
        QString rows;
        for (const SymbolId symbol : grammar.nonterminals())
            rows += "<tr><td style='padding-right:8px'>" + symbol_html(grammar, symbol) + "</td><td><code>" +
                    html_text(join(names(symbol), " ")) + "</code></td></tr>";
        return "<h3>" + title + "</h3><table>" + rows + "</table>";
    };
    QString html;
    if (topic == first)
        html += listing(QObject::tr("Nullable"), [&](SymbolId symbol) {
            return std::vector<std::string>{grammar.nullable(symbol) ? "yes" : "no"};
        });
    if (topic == follow || topic == ll1_table || topic == lr1_items || topic == propagation)
        html += listing("FIRST", [&](SymbolId symbol) { return first_names(grammar, symbol, sets.first(symbol)); });
    if (topic == ll1_table || topic == slr_table)
        html += listing("FOLLOW", [&](SymbolId symbol) { return display_names(grammar, sets.follow(symbol)); });
    return html;
}

QString given_items_html(const teach::Construction& construction, teach::StepId step) {
    const StateId state = construction.steps[step].state;
    if (!construction.table || !construction.states.empty() || !construction.board.one_per_cell || !state.valid())
        return {};
    const Grammar& grammar = *construction.grammar;
    const bool has_lookaheads = construction.table->method() > Method::slr;
    QString html = "<h3>" + QObject::tr("State %1").arg(state.value) + "</h3>";
    for (const StateItem& entry : construction.table->automaton().items(state)) {
        const QString lookahead =
            has_lookaheads ? ", " + html_text(join(display_names(grammar, entry.lookahead), "/")) : QString();
        html += item_html(grammar, entry.item) + "<code class='muted'>" + lookahead + "</code><br>";
    }
    return html;
}

}  // namespace viable::ui
