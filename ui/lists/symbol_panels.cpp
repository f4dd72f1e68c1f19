// The outline, and the uses of a symbol.
#include <QCoreApplication>
#include <QLineEdit>

#include "core/edit/refactoring.hpp"
#include "core/edit/words.hpp"
#include "ui/document/follow.hpp"
#include "ui/lists/panels.hpp"
#include "ui/support/text.hpp"
#include "ui/theme/theme.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/sheet_view.hpp"

namespace viable::ui {
namespace {

class OutlinePanel : public QWidget {
    Q_DECLARE_TR_FUNCTIONS(OutlinePanel)
public:
    explicit OutlinePanel(Workbench& workbench)
        : workbench_(workbench),
          filter_(filter_box("outline-filter", tr("Nonterminals"))),
          list_(new SheetView(SheetView::Kind::list, "outline-list", tr("Outline"))) {
        stack_widgets(this, {tool_row({filter_}), list_}, nullptr);
        setFocusProxy(filter_);
        list_->set_widths({22, 5});
        list_->set_placeholder(tr("No nonterminals."));
        connect(filter_, &QLineEdit::textChanged, this, &OutlinePanel::refresh);
        connect(filter_, &QLineEdit::returnPressed, this, [this] { open(0); });
        connect(list_, &SheetView::chosen, this, [this](int row) { workbench_.point_at(rows_[row], {}, this); });
        connect(list_, &SheetView::opened, this, &OutlinePanel::open);
        connect(&workbench, &Workbench::analysis_changed, this, &OutlinePanel::refresh);
        connect(&workbench, &Workbench::selection_changed, this, &OutlinePanel::follow_selection);
    }

private:
    static QVariant cell(const Snapshot& snapshot, SymbolId symbol, int column, int role) {
        const Grammar& grammar = *snapshot.analysis.grammar;
        const auto rules = grammar.rules_of(symbol);
        if (role == Qt::FontRole && column == 0) return code_font();
        if (role == Qt::ForegroundRole) return column == 0 ? theme().nonterminal : theme().muted;
        if (role != Qt::DisplayRole) return {};
        if (column == 1) return static_cast<int>(rules.size());
        if (column == 2) return snapshot.analysis.source->position(grammar.info(symbol).span.begin).line;
        const bool in_conflict =
            std::ranges::any_of(rules, [&](RuleId rule) { return snapshot.first_conflicts[rule].has_value(); });
        return to_qt(grammar.name(symbol)) + (in_conflict ? " ⚠" : "");
    }

    void refresh() {
        const SnapshotPtr snapshot = current_snapshot(workbench_);
        const GrammarPtr& grammar = workbench_.analysis().grammar;
        rows_ = grammar ? filter_symbols(*grammar, outline(*grammar), filter_->text().toStdString())
                        : std::vector<SymbolId>();
        Sheet sheet{static_cast<int>(rows_.size())};
        sheet.set_titles({tr("Nonterminal"), tr("Rules"), tr("Line")});
        sheet.cell = [snapshot, rows = rows_](int row, int column, int role) {
            return cell(*snapshot, rows[row], column, role);
        };
        list_->set_sheet(std::move(sheet));
    }

    void follow_selection(const QObject* origin) {
        if (origin == this) return;
        const Selection& selection = workbench_.selection();
        const auto row = std::ranges::find(
            rows_, selection.rule.valid() ? workbench_.analysis().grammar->lhs(selection.rule) : selection.symbol);
        list_->go_to(row == rows_.end() ? -1 : static_cast<int>(row - rows_.begin()));
    }

    void open(int row) {
        if (row < std::ssize(rows_) && !workbench_.stale())
            workbench_.show_in_editor(workbench_.analysis().grammar->info(rows_[row]).span);
    }

    Workbench& workbench_;
    QLineEdit* filter_;
    SheetView* list_;
    std::vector<SymbolId> rows_;
};

class UsesPanel : public SheetView {
    Q_DECLARE_TR_FUNCTIONS(UsesPanel)
public:
    explicit UsesPanel(Workbench& workbench)
        : SheetView(Kind::list, "uses", tr("Uses of a symbol")), workbench_(workbench) {
        set_placeholder(tr("Put the caret on a symbol and press Shift+F12 to list its uses."));
        set_widths({6, 28});
        const auto open = [this](int row) { workbench_.show_in_editor(uses_[row].span); };
        connect(this, &SheetView::opened, this, open);
        connect(this, &QTableView::clicked, this, [open](const QModelIndex& index) { open(index.row()); });
        connect(&workbench, &Workbench::document_changed, this, [this] { name_.clear(); });
        // The places move with each edit.
        connect(&workbench, &Workbench::analysis_changed, this, [this] {
            const SnapshotPtr snapshot = current_snapshot(workbench_);
            search(snapshot, snapshot && !name_.empty() ? snapshot->analysis.grammar->find_symbol(name_) : SymbolId());
        });
    }

    void search(const SnapshotPtr& snapshot, SymbolId symbol) {
        job_.cancel();
        if (!symbol.valid()) {
            set_sheet({});
            return workbench_.set_title("uses", tr("Uses"));
        }
        name_ = snapshot->analysis.grammar->name(symbol);
        job_.start([snapshot, symbol](Control) { return find_uses(snapshot->analysis, *snapshot->mentions, symbol); },
                   [this, snapshot](std::vector<Mention> uses) { list(snapshot->analysis, std::move(uses)); });
    }

private:
    static QVariant cell(const Analysis& analysis, const Mention& use, int column, int role) {
        constexpr std::size_t longest_line = 400;
        if (role == Qt::FontRole && column == 2) return code_font();
        if (role != Qt::DisplayRole) return {};
        const std::uint32_t line = analysis.source->position(use.span.begin).line;
        if (column == 0) return line;
        if (column == 2)
            return to_qt(analysis.source->slice(analysis.source->line_span(line)).substr(0, longest_line)).simplified();
        if (use.role == Mention::Role::use)
            return tr("in %1").arg(to_qt(analysis.grammar->name(analysis.grammar->lhs(use.rule))));
        return use.role == Mention::Role::definition ? tr("definition") : tr("declaration");
    }

    void list(const Analysis& analysis, std::vector<Mention> found) {
        uses_ = std::move(found);
        Sheet sheet{static_cast<int>(uses_.size())};
        sheet.set_titles({tr("Line"), tr("Where"), tr("Text")});
        sheet.cell = [analysis, uses = uses_](int row, int column, int role) {
            return cell(analysis, uses[row], column, role);
        };
        set_sheet(std::move(sheet));
        workbench_.set_title("uses", tr("Uses of %1 (%2)").arg(to_qt(name_), QString::number(uses_.size())));
    }

    Workbench& workbench_;
    std::string name_;
    std::vector<Mention> uses_;
    Job job_;
};

}  // namespace

void add_outline_panel(Workbench& workbench) {
    workbench.add_panel("outline", OutlinePanel::tr("Outline"), new OutlinePanel(workbench), PanelPlace::right);
}

std::function<void(const SnapshotPtr&, SymbolId)> add_uses_panel(Workbench& workbench) {
    auto* panel = new UsesPanel(workbench);
    workbench.add_panel("uses", UsesPanel::tr("Uses"), panel, PanelPlace::bottom);
    return [panel, &workbench](const SnapshotPtr& snapshot, SymbolId symbol) {
        panel->search(snapshot, symbol);
        workbench.reveal("uses");
    };
}

}  // namespace viable::ui
