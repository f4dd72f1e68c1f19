#include "ui/tables/table_panel.hpp"

#include <QCheckBox>
#include <QLineEdit>

#include "core/edit/involved_rules.hpp"
#include "ui/tables/table_bands.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/rich_text.hpp"
#include "ui/widgets/rule_list.hpp"
#include "ui/widgets/sheet_view.hpp"
#include "ui/workbench/workbench.hpp"

namespace viable::ui {
namespace {

// A state, or under LL(1) a nonterminal.
std::uint32_t selected_row(const Analysis& analysis, const Selection& selection) {
    if (analysis.lr) return selection.state.value;
    if (selection.conflict) return analysis.ll->conflicts()[*selection.conflict].nonterminal.value;
    if (selection.rule.valid()) return analysis.grammar->lhs(selection.rule).value;
    return selection.symbol.value;
}

template <class T>
int place_of(const std::vector<T>& values, T value) {
    const auto found = std::ranges::find(values, value);
    return found == values.end() ? -1 : static_cast<int>(found - values.begin());
}

}  // namespace

TablePanel::TablePanel(Workbench& workbench)
    : workbench_(workbench),
      rows_(filter_box("table-rows", tr("Filter the rows"))),
      columns_(filter_box("table-columns", tr("Symbols"))),
      conflicts_only_(named(new QCheckBox(tr("Conflicts only")), "table-conflicts", tr("Conflicts only"))),
      view_(new SheetView(SheetView::Kind::grid, "table-view", tr("Parse table"))),
      reason_(named(new RichText(workbench), "table-reason", tr("Why the cell holds this"))),
      bands_(new TableBands(*view_)),
      rules_(new RuleList("table-rules")) {
    auto* table = new QWidget;
    stack_widgets(table, {bands_, view_}, nullptr);
    stack_widgets(
        this,
        {wrapping_row({rows_, columns_, conflicts_only_}), with_strip(with_margin(table, rules_, 28), reason_, 4)},
        nullptr);
    connect(rules_, &RuleList::rule_chosen, this, [this](RuleId rule) { workbench_.point_at({}, rule, this); });
    setFocusProxy(view_);
    const auto refilter = [this] {
        refresh();
        follow_selection(nullptr);
    };
    connect(rows_, &QLineEdit::textChanged, this, refilter);
    connect(columns_, &QLineEdit::textChanged, this, refilter);
    connect(conflicts_only_, &QCheckBox::toggled, this, refilter);
    connect(view_, &SheetView::chosen, this, &TablePanel::choose);
    connect(view_, &SheetView::opened, this,
            [this] { workbench_.reveal(workbench_.analysis().lr ? "graph" : "sets"); });
    connect(&workbench, &Workbench::analysis_changed, this, &TablePanel::refresh);
    connect(&workbench, &Workbench::selection_changed, this, &TablePanel::follow_selection);
}

void TablePanel::showEvent(QShowEvent*) {
    if (!slice_) refresh();
    follow_selection(nullptr);
}

void TablePanel::refresh() {
    const Analysis& analysis = workbench_.analysis();
    slice_ = nullptr;
    if (!isVisible()) return;
    rules_->show_rules(analysis.grammar, analysis.lr != nullptr);
    bands_->setVisible(analysis.lr != nullptr);
    if (!analysis.grammar) {
        view_->set_placeholder(tr("The parse table appears here as soon as the text is a grammar."));
        view_->set_sheet({});
        return;
    }
    rows_->setPlaceholderText(analysis.lr ? tr("States, as 3 7-9") : tr("Nonterminals"));
    slice_ = std::make_shared<const TableSlice>(slice_table(
        analysis, {rows_->text().toStdString(), columns_->text().toStdString(), conflicts_only_->isChecked()}));
    view_->set_placeholder(conflicts_only_->isChecked() && analysis.conflict_count() == 0
                               ? tr("No cell has a conflict.")
                               : tr("No row matches the filter."));
    view_->set_sheet(parse_table_sheet(analysis, slice_));
    view_->set_widths(parse_table_widths(analysis, *slice_));
    bands_->set_first_goto(static_cast<int>(std::ranges::count_if(
        slice_->columns, [&](SymbolId symbol) { return analysis.grammar->is_terminal(symbol); })));
}

void TablePanel::follow_selection(const QObject* origin) {
    const Selection& selection = workbench_.selection();
    if (isVisible())
        rules_->light(selection.conflict && !selection.rule.valid() && !selection.lit_rules.empty()
                          ? selection.lit_rules[0]
                          : selection.rule);
    if (origin == this || !isVisible()) return;
    const Analysis& analysis = workbench_.analysis();
    const int row = slice_ ? place_of(slice_->rows, selected_row(analysis, selection)) : -1;
    const int column = slice_ ? place_of(slice_->columns, selection.symbol) : -1;
    view_->go_to(row, column);
    reason_->show_html(row >= 0 && column >= 0
                           ? cell_html(analysis, slice_->rows[row], selection.symbol)
                           : tr("<p class='muted'>Choose a cell to see why it holds what it holds. "
                                "Red cells are conflicts; precedence settled the yellow ones.</p>"));
}

void TablePanel::choose(int row, int column) {
    const Analysis& analysis = workbench_.analysis();
    const std::uint32_t id = slice_->rows[row];
    const SymbolId symbol = slice_->columns[column];
    Selection selection{.symbol = symbol, .conflict = conflict_in_cell(analysis, id, symbol)};
    if (analysis.lr) {
        selection.state = StateId(id);
        if (analysis.grammar->is_terminal(symbol)) selection.rule = analysis.lr->action(selection.state, symbol).rule;
    } else if (const std::vector<RuleId> rules = analysis.ll->cell(SymbolId(id), symbol); !rules.empty()) {
        selection.rule = rules[0];
    }
    reason_->show_html(cell_html(analysis, id, symbol));
    workbench_.select(std::move(selection), this);
}

}  // namespace viable::ui
