#include "ui/scanner/scanner_view.hpp"

#include <QHeaderView>
#include <QLabel>
#include <QSplitter>
#include <QTableView>

#include "core/diagram/layout/layout.hpp"
#include "core/scan/dfa.hpp"
#include "ui/document/document.hpp"
#include "ui/paint/scene_painter.hpp"
#include "ui/scanner/scanner_bar.hpp"
#include "ui/support/text.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/scene_view.hpp"
#include "ui/workbench/workbench.hpp"

namespace viable::ui {
namespace {

QTableView* row_table(QAbstractItemModel& model, const QString& id, const QString& title, int stretched_column) {
    auto* table = named(new QTableView, id, title);
    table->setModel(&model);
    table->setSelectionBehavior(QAbstractItemView::SelectRows);
    table->setSelectionMode(QAbstractItemView::SingleSelection);
    table->setTabKeyNavigation(false);
    table->setWordWrap(false);
    table->setShowGrid(false);
    table->setAlternatingRowColors(true);
    table->verticalHeader()->hide();
    table->verticalHeader()->setDefaultSectionSize(table->fontMetrics().height() + 6);
    QHeaderView& header = *table->horizontalHeader();
    header.setDefaultAlignment(Qt::AlignLeft | Qt::AlignVCenter);
    header.setHighlightSections(false);
    header.setResizeContentsPrecision(50);
    header.setMaximumSectionSize(600);
    header.setSectionResizeMode(QHeaderView::ResizeToContents);
    header.setSectionResizeMode(stretched_column, QHeaderView::Stretch);
    return table;
}

}  // namespace

ScannerView::ScannerView(Workbench& workbench)
    : workbench_(workbench),
      bar_(new ScannerBar(workbench)),
      summary_(named(plain_label(), "scanner-summary", tr("Summary of the scanner"))),
      picture_(named(new SceneView, "scanner-graph", tr("The scanner's automaton"))),
      terminal_table_(row_table(terminals_, "token-table", tr("Token table"), TokenTableModel::pattern_column)),
      token_table_(row_table(tokens_, "sample-tokens", tr("Tokens of the sample"), SampleTokensModel::text_column)) {
    arrange();
    connect(&workbench, &Workbench::analysis_changed, this, &ScannerView::refresh);
    connect(&workbench, &Workbench::samples_changed, this, &ScannerView::refresh);
    connect(&workbench, &Workbench::selection_changed, this, [this](const QObject* origin) {
        refresh();
        if (origin != this) follow_selection();
    });
    connect(&terminals_, &TokenTableModel::edited, this, &ScannerView::store);
    connect(terminal_table_->selectionModel(), &QItemSelectionModel::currentRowChanged, this,
            [this](const QModelIndex& current) { choose_terminal(current.row()); });
    connect(token_table_->selectionModel(), &QItemSelectionModel::currentRowChanged, this,
            [this](const QModelIndex& current) { choose_token(current.row()); });
    terminal_table_->setEditTriggers(QAbstractItemView::AnyKeyPressed);
    connect(terminal_table_, &QTableView::activated, this, [this](const QModelIndex& cell) {
        const SymbolId terminal = terminals_.terminal(cell.row());
        if (scanner_->program() != nullptr && cell.column() != TokenTableModel::pattern_column)
            return bar_->open_rule(terminal);
        const QModelIndex pattern = cell.siblingAtColumn(TokenTableModel::pattern_column);
        terminal_table_->setCurrentIndex(pattern);
        terminal_table_->edit(pattern);
    });
    connect(token_table_, &QTableView::activated, this, [this](const QModelIndex& cell) {
        if (scanner_ && scanner_->program() != nullptr) bar_->open_rule(tokens_.input()->tokens[cell.row()].terminal);
    });
    connect(picture_, &SceneView::clicked, this, &ScannerView::choose_target);
    connect(&layout_job_, &Job::failed, this, [this](const QString& message) {
        picture_->set_scene({});
        picture_->set_placeholder(as_sentence(tr("The automaton could not be laid out: %1").arg(message)));
    });
}

void ScannerView::arrange() {
    summary_->setWordWrap(true);
    summary_->setMargin(4);

    auto* tables = new QSplitter(Qt::Horizontal);
    tables->addWidget(terminal_table_);
    tables->addWidget(token_table_);
    tables->setSizes({600, 400});
    auto* halves = new QSplitter(Qt::Vertical);
    halves->addWidget(picture_);
    halves->addWidget(tables);
    halves->setSizes({600, 400});
    stack_widgets(this, {bar_, summary_, halves}, halves);
    setFocusProxy(terminal_table_);
}

void ScannerView::showEvent(QShowEvent* event) {
    QWidget::showEvent(event);
    refresh();
    follow_selection();
}

void ScannerView::refresh() {
    if (!isVisible()) return;
    const TracePtr trace = workbench_.shown_trace();
    tokens_.show(trace ? GrammarPtr(trace, &trace->grammar()) : nullptr, trace ? trace->input : nullptr);

    const Document* document = workbench_.document();
    const ScannerPtr scanner = document != nullptr ? document->scanner() : nullptr;
    if (scanner && scanner == scanner_) return;
    // While a new scanner is being built the old one stays, so that nothing flickers.
    if (!scanner && scanner_ && workbench_.analysis().grammar.get() == &scanner_->grammar()) return;
    scanner_ = scanner;
    terminals_.show(scanner_, scanner_ ? document->companion().token_table : TokenTable());
    show_summary();
    show_path({});
}

void ScannerView::show_summary() {
    if (!scanner_) {
        summary_->setText(tr("No scanner yet. Any fault is listed under Problems."));
        return;
    }
    QString text = to_qt(diagram::scanner_summary(*scanner_)) + (scanner_->program() != nullptr
                                                                     ? tr(". Double-click a token for its rule.")
                                                                     : tr(". Double-click a pattern to change it."));
    if (scanner_->dfa().state_count() > diagram::whole_scanner_states)
        text += tr(" A part is drawn: click a state or a token to go there.");
    const Diagnostics& faults = scanner_->diagnostics();
    const auto worst = std::min_element(
        faults.begin(), faults.end(), [](const Diagnostic& a, const Diagnostic& b) { return a.severity < b.severity; });
    if (worst != faults.end()) text += "\n⚠ " + to_qt(worst->message);
    if (faults.size() > 1) text += tr(" (%n more under Problems)", nullptr, static_cast<int>(faults.size() - 1));
    summary_->setText(text);
}

void ScannerView::follow_selection() {
    const SymbolId symbol = workbench_.selection().symbol;
    if (!isVisible() || !scanner_ || !scanner_->grammar().is_terminal(symbol)) return;
    const int row = terminals_.row_of(symbol);
    if (row >= 0) terminal_table_->selectRow(row);
}

void ScannerView::choose_terminal(int row) {
    if (row < 0) return;
    const SymbolId terminal = terminals_.terminal(row);
    show_path(diagram::path_to_token(*scanner_, terminal));
    if (terminal.valid() && terminal != workbench_.selection().symbol) workbench_.point_at(terminal, {}, this);
}

void ScannerView::choose_token(int row) {
    if (row < 0 || !scanner_) return;
    const Token& token = tokens_.input()->tokens[row];
    show_path(diagram::path_of_lexeme(*scanner_, token.terminal, tokens_.input()->text_of(token)));
}

void ScannerView::choose_target(const diagram::Target& target) {
    const StateId state = target.kind == diagram::Target::Kind::edge ? target.to : target.state;
    if (!scanner_ || !state.valid()) return;
    constexpr std::size_t opened_successors = 150;
    const bool opens = target.kind == diagram::Target::Kind::bundle;
    show_path(diagram::path_to_state(*scanner_, state.value),
              opens ? opened_successors : diagram::usual_scanner_successors);
}

void ScannerView::show_path(diagram::ScannerPath path, std::size_t successors) {
    if (!scanner_) {
        layout_job_.cancel();
        picture_->set_scene({});
        return;
    }
    const auto focus = diagram::Target::of_state(StateId(path.empty() ? 0 : path.back()));
    layout_job_.start(
        [scanner = scanner_, path = std::move(path), successors](Control control) {
            const diagram::BoxGraph graph =
                diagram::scanner_graph(*scanner, path, diagram::whole_scanner_states, successors);
            return diagram::draw(graph, diagram::lay_out(graph, {}, control));
        },
        [this, focus](diagram::Scene scene) {
            const diagram::Rect before = picture_->scene().bounds;
            picture_->set_scene(std::move(scene));
            const diagram::Part* part = picture_->scene().find(focus);
            const QRectF area = part != nullptr ? to_qt(part->bounds) : QRectF();
            if (picture_->framed() || before != picture_->scene().bounds) {
                picture_->frame(area);
            } else {
                picture_->bring_into_view(area);
            }
        });
}

void ScannerView::store(const TokenTable& table) {
    Document* document = workbench_.document();
    if (document == nullptr) return;
    document->change_companion([&](Companion& companion) { companion.token_table = table; });
}

}  // namespace viable::ui
