// "Read As": the rules as they were understood, so that a pasted grammar can be held against its source.
#include <QCoreApplication>

#include "core/grammar/display.hpp"
#include "ui/lists/panels.hpp"
#include "ui/support/text.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/rich_text.hpp"
#include "ui/widgets/rule_list.hpp"
#include "ui/workbench/workbench.hpp"

namespace viable::ui {
namespace {

class ReadingPanel : public QWidget {
    Q_DECLARE_TR_FUNCTIONS(ReadingPanel)

public:
    explicit ReadingPanel(Workbench& workbench)
        : workbench_(workbench),
          rules_(new RuleList("reading-rules")),
          symbols_(named(new RichText(workbench), "reading-symbols", tr("The terminals and the nonterminals"))) {
        stack_widgets(this, {with_margin(rules_, symbols_, 42)}, nullptr);
        setFocusProxy(rules_);
        rules_->set_placeholder(tr("The rules appear here as soon as the text is a grammar."));
        connect(rules_, &RuleList::rule_chosen, this, [this](RuleId rule) { workbench_.point_at({}, rule, this); });
        connect(&workbench, &Workbench::analysis_changed, this, &ReadingPanel::refresh);
        connect(&workbench, &Workbench::selection_changed, this,
                [this] { rules_->light(workbench_.selection().rule); });
    }

protected:
    void showEvent(QShowEvent*) override { refresh(); }

private:
    static QString symbols_html(const Grammar& grammar, bool terminals) {
        constexpr qsizetype most_listed = 150;
        QStringList names;
        qsizetype count = 0;
        for (const SymbolId symbol : terminals ? grammar.terminals() : grammar.nonterminals()) {
            if (symbol != Grammar::end_symbol && ++count <= most_listed) names << symbol_link(grammar, symbol);
        }
        if (count > most_listed) names << tr("and %L1 more").arg(count - most_listed);
        return "<h3>" + (terminals ? tr("Terminals (%L1)") : tr("Nonterminals (%L1)")).arg(count) + "</h3><p>" +
               names.join("&nbsp; ") + "</p>";
    }

    void refresh() {
        if (!isVisible()) return;
        const Analysis& analysis = workbench_.analysis();
        rules_->show_rules(analysis.grammar, analysis.lr != nullptr);
        if (!analysis.grammar) return symbols_->show_html({});
        const Grammar& grammar = *analysis.grammar;
        symbols_->show_html(
            tr("<p>Read as <b>%1</b>, starting from %2.</p>")
                .arg(to_qt(format_name(analysis.format)), symbol_link(grammar, grammar.start_symbol())) +
            symbols_html(grammar, true) + symbols_html(grammar, false));
    }

    Workbench& workbench_;
    RuleList* rules_;
    RichText* symbols_;
};

}  // namespace

void add_reading_panel(Workbench& workbench) {
    workbench.add_pane("reading", ReadingPanel::tr("Read As"), new ReadingPanel(workbench));
}

}  // namespace viable::ui
