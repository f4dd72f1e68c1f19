// The outline, and the uses of a symbol.
#include <QCoreApplication>
#include <QFileInfo>
#include <QLineEdit>

#include "core/edit/words.hpp"
#include "core/syntax/mentions.hpp"
#include "ui/document/follow.hpp"
#include "ui/lists/panels.hpp"
#include "ui/support/text.hpp"
#include "ui/theme/theme.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/sheet_view.hpp"

namespace viable::ui {
namespace {

// Both panels follow the text, with errors or without. Null if there is no document, or it has not been read yet.
SnapshotPtr latest_read(const Workbench& workbench) {
    const Document* document = workbench.document();
    return document != nullptr && document->latest()->syntax ? document->latest() : nullptr;
}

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
        connect(list_, &SheetView::chosen, this, [this](int row) {
            if (has_its_table()) workbench_.point_at(shown_->analysis.grammar->symbol_of(rows_[row].symbol), {}, this);
        });
        connect(list_, &SheetView::opened, this, &OutlinePanel::open);
        for (const auto signal : {&Workbench::analysis_changed, &Workbench::status_changed}) {
            connect(&workbench, signal, this, [this] {
                if (isVisible() && latest_read(workbench_) != shown_) refresh();
            });
        }
        connect(&workbench, &Workbench::selection_changed, this, &OutlinePanel::follow_selection);
    }

protected:
    void showEvent(QShowEvent*) override {
        refresh();
        follow_selection(nullptr);
    }

private:
    struct Row {
        DraftSymbolId symbol;
        std::size_t rules = 0;
        bool in_conflict = false;
    };

    static std::vector<Row> rows_of(const Snapshot& snapshot, const std::string& filter) {
        const Draft& draft = snapshot.syntax->draft;
        IdVector<DraftSymbolId, Row> all(draft.symbols.size());
        for (const DraftRule& rule : draft.rules) ++all[rule.lhs].rules;
        for (const RuleId rule : snapshot.first_conflicts.ids()) {
            if (rule != Grammar::start_rule && snapshot.first_conflicts[rule])
                all[snapshot.analysis.grammar->written(rule).lhs].in_conflict = true;
        }
        const std::vector<DraftSymbolId> symbols = outline(draft);
        std::vector<std::string> names;
        names.reserve(symbols.size());
        for (const DraftSymbolId symbol : symbols) names.push_back(draft.symbols[symbol].name);
        std::vector<Row> rows;
        for (const std::size_t at : filter_names(names, typed_words(filter)))
            rows.emplace_back(all[symbols[at]]).symbol = symbols[at];
        return rows;
    }

    static QVariant cell(const Syntax& syntax, const Row& row, int column, int role) {
        const SymbolInfo& symbol = syntax.draft.symbols[row.symbol];
        if (role == Qt::FontRole && column == 0) return code_font();
        if (role == Qt::ForegroundRole) return column == 0 ? theme().nonterminal : theme().muted;
        if (role != Qt::DisplayRole) return {};
        if (column == 1) return static_cast<int>(row.rules);
        if (column == 2) return syntax.source().line_of(symbol.span.begin);
        return to_qt(symbol.name) + (row.in_conflict ? " ⚠" : "");
    }

    // Whether the selection's numbers are those of what is shown.
    bool has_its_table() const { return shown_ && shown_ == current_snapshot(workbench_); }

    void refresh() {
        shown_ = latest_read(workbench_);
        rows_ = shown_ ? rows_of(*shown_, filter_->text().toStdString()) : std::vector<Row>();
        Sheet sheet{static_cast<int>(rows_.size())};
        sheet.set_titles({tr("Nonterminal"), tr("Rules"), tr("Line")});
        sheet.cell = [snapshot = shown_, rows = rows_](int row, int column, int role) {
            return cell(*snapshot->syntax, rows[row], column, role);
        };
        list_->set_sheet(std::move(sheet));
    }

    void follow_selection(const QObject* origin) {
        if (origin == this || !has_its_table()) return;
        const Selection& selection = workbench_.selection();
        const Grammar& grammar = *shown_->analysis.grammar;
        const SymbolId symbol = selection.rule.valid() ? grammar.lhs(selection.rule) : selection.symbol;
        const auto row =
            symbol.valid() ? std::ranges::find(rows_, grammar.draft_symbol(symbol), &Row::symbol) : rows_.end();
        list_->go_to(row == rows_.end() ? -1 : static_cast<int>(row - rows_.begin()));
    }

    void open(int row) {
        if (row < std::ssize(rows_) && !workbench_.document()->latest_stale())
            workbench_.show_in_editor(shown_->syntax->draft.symbols[rows_[row].symbol].span);
    }

    Workbench& workbench_;
    QLineEdit* filter_;
    SheetView* list_;
    SnapshotPtr shown_;
    std::vector<Row> rows_;
};

class UsesPanel : public SheetView {
    Q_DECLARE_TR_FUNCTIONS(UsesPanel)
public:
    explicit UsesPanel(Workbench& workbench)
        : SheetView(Kind::list, "uses", tr("Uses of a symbol")), workbench_(workbench) {
        set_placeholder(tr("Put the caret on a symbol and press Shift+F12 to list its uses."));
        set_widths({6, 28});
        const auto open = [this](int row) {
            if (uses_[row].place.file == main_file) workbench_.show_in_editor(uses_[row].place.span);
        };
        connect(this, &SheetView::opened, this, open);
        connect(this, &QTableView::clicked, this, [open](const QModelIndex& index) { open(index.row()); });
        connect(&workbench, &Workbench::document_changed, this, [this] { name_.clear(); });
        // The places move with each edit.
        for (const auto signal : {&Workbench::analysis_changed, &Workbench::status_changed}) {
            connect(&workbench, signal, this, [this] {
                const SnapshotPtr snapshot = latest_read(workbench_);
                if (snapshot != searched_)
                    search(snapshot, snapshot ? find_written(snapshot->syntax->draft, name_) : DraftSymbolId());
            });
        }
    }

    void search(const SnapshotPtr& snapshot, DraftSymbolId symbol) {
        job_.cancel();
        searched_ = snapshot;
        workbench_.set_empty("uses", !symbol.valid());
        if (!symbol.valid()) {
            set_sheet({});
            return workbench_.set_title("uses", tr("Uses"));
        }
        name_ = snapshot->syntax->draft.symbols[symbol].name;
        job_.start([snapshot, symbol](Control) { return snapshot->mentions->of(symbol); },
                   [this, snapshot](std::vector<Mention> uses) { list(snapshot->syntax, std::move(uses)); });
    }

private:
    static QVariant cell(const Syntax& syntax, const Mention& use, int column, int role) {
        constexpr std::size_t longest_line = 400;
        if (role == Qt::FontRole && column == 2) return code_font();
        if (role != Qt::DisplayRole) return {};
        const Source& file = *syntax.files[use.place.file];
        const std::uint32_t line = file.line_of(use.place.span.begin);
        if (column == 0) return line;
        if (column == 2) return to_qt(file.slice(file.line_span(line)).substr(0, longest_line)).simplified();
        if (use.place.file != main_file) return tr("in the file %1").arg(QFileInfo(to_qt(file.path())).fileName());
        if (use.role == Mention::Role::use)
            return tr("in %1").arg(to_qt(syntax.draft.symbols[syntax.rule(use.rule).lhs].name));
        return use.role == Mention::Role::definition ? tr("definition") : tr("declaration");
    }

    void list(const SyntaxPtr& syntax, std::vector<Mention> found) {
        uses_ = std::move(found);
        Sheet sheet{static_cast<int>(uses_.size())};
        sheet.set_titles({tr("Line"), tr("Where"), tr("Text")});
        sheet.cell = [syntax, uses = uses_](int row, int column, int role) {
            return cell(*syntax, uses[row], column, role);
        };
        set_sheet(std::move(sheet));
        workbench_.set_title("uses", tr("Uses of %1 (%2)").arg(to_qt(name_), QString::number(uses_.size())));
    }

    Workbench& workbench_;
    SnapshotPtr searched_;
    std::string name_;
    std::vector<Mention> uses_;
    Job job_;
};

}  // namespace

void add_outline_panel(Workbench& workbench) {
    workbench.add_pane("outline", OutlinePanel::tr("Outline"), new OutlinePanel(workbench));
}

std::function<void(const SnapshotPtr&, DraftSymbolId)> add_uses_panel(Workbench& workbench) {
    auto* panel = new UsesPanel(workbench);
    workbench.set_empty("uses", true);
    workbench.add_pane("uses", UsesPanel::tr("Uses"), panel);
    return [panel, &workbench](const SnapshotPtr& snapshot, DraftSymbolId symbol) {
        panel->search(snapshot, symbol);
        workbench.reveal("uses");
    };
}

}  // namespace viable::ui
