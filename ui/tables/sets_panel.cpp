#include "ui/tables/sets_panel.hpp"

#include <QHeaderView>
#include <QLineEdit>

#include "core/edit/words.hpp"
#include "ui/details/symbol_page.hpp"
#include "ui/document/follow.hpp"
#include "ui/tables/table_sheets.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/rich_text.hpp"
#include "ui/widgets/sheet_view.hpp"

namespace viable::ui {

SetsPanel::SetsPanel(Workbench& workbench)
    : workbench_(workbench),
      filter_(filter_box("sets-filter", tr("Nonterminals"))),
      view_(new SheetView(SheetView::Kind::grid, "sets-view", tr("Nullable, FIRST, FOLLOW and LAST"))),
      full_(named(new RichText(workbench), "sets-full", tr("The sets of the selected symbol"))) {
    stack_widgets(this, {tool_row({filter_}), with_strip(view_, full_)}, nullptr);
    setFocusProxy(view_);
    view_->horizontalHeader()->setDefaultAlignment(Qt::AlignLeft | Qt::AlignVCenter);
    view_->set_widths({8});
    connect(filter_, &QLineEdit::textChanged, this, &SetsPanel::refresh);
    connect(view_, &SheetView::chosen, this, [this](int row) { workbench_.point_at(rows_[row], {}, this); });
    connect(&workbench, &Workbench::analysis_changed, this, &SetsPanel::refresh);
    connect(&workbench, &Workbench::selection_changed, this, &SetsPanel::follow_selection);
}

void SetsPanel::showEvent(QShowEvent*) {
    refresh();
    follow_selection(nullptr);
}

void SetsPanel::refresh() {
    if (!isVisible()) return;
    const SnapshotPtr snapshot = current_snapshot(workbench_);
    rows_.clear();
    if (snapshot) {
        for (const SymbolId symbol : snapshot->analysis.grammar->nonterminals()) rows_.push_back(symbol);
        rows_ = filter_symbols(*snapshot->analysis.grammar, std::move(rows_), filter_->text().toStdString());
    }
    view_->set_placeholder(snapshot ? tr("No nonterminal matches the filter.")
                                    : tr("The sets appear here as soon as the text is a grammar."));
    view_->set_sheet(sets_sheet(snapshot, rows_));
    for (int column = 1; column < view_->model()->columnCount(); ++column) {
        view_->horizontalHeader()->setSectionResizeMode(column, QHeaderView::Stretch);
    }
}

void SetsPanel::follow_selection(const QObject* origin) {
    if (!isVisible()) return;
    const SymbolId symbol = workbench_.selection().symbol;
    const auto row = std::ranges::find(rows_, symbol);
    if (origin != this) view_->go_to(row == rows_.end() ? -1 : static_cast<int>(row - rows_.begin()), -1);
    full_->show_html(symbol.valid() ? summary_html(summarise_symbol(*current_snapshot(workbench_), symbol, 1'000))
                                    : tr("<p class='muted'>Choose a row to see its sets in full.</p>"));
}

}  // namespace viable::ui
