#include "ui/shell/shell.hpp"

#include <QFileInfo>
#include <QMenuBar>
#include <QStatusBar>

#include "ui/editor/editor_area.hpp"
#include "ui/editor/grammar_editor.hpp"
#include "ui/graph/graph_panel.hpp"
#include "ui/shell/document_tabs.hpp"
#include "ui/shell/workspace.hpp"
#include "ui/trace/trace_session.hpp"
#include "ui/widgets/notices.hpp"

namespace viable::ui {

Shell::Shell(QMainWindow& window) : window_(window) {
    const std::pair<Menu, QString> titles[] = {{Menu::file, tr("&File")},       {Menu::edit, tr("&Edit")},
                                               {Menu::grammar, tr("&Grammar")}, {Menu::go, tr("G&o")},
                                               {Menu::trace, tr("&Trace")},     {Menu::view, tr("&View")},
                                               {Menu::learn, tr("&Learn")},     {Menu::help, tr("&Help")}};
    for (const auto& [which, title] : titles) menus_[which] = window.menuBar()->addMenu(title);
}

void Shell::hide_empty_menus() {
    for (const auto& [which, one] : menus_) one->menuAction()->setVisible(!one->isEmpty());
}

void Shell::set_document(Document* document) {
    if (document_ != nullptr) document_->disconnect(this);
    document_ = document;
    if (document_ != nullptr) {
        connect(document_, &Document::snapshot_changed, this, &Shell::announce_analysis);
        connect(document_, &Document::status_changed, this, &Workbench::status_changed);
        connect(document_, &Document::companion_changed, this, &Workbench::samples_changed);
        connect(document_, &Document::scanner_changed, this, &Workbench::samples_changed);
        // Its trace is parsed anew.
        Selection kept = document_->selection();
        kept.step.reset();
        document_->select(std::move(kept));
    }
    for (const QPointer<QAction>& action : document_actions_) {
        if (action) action->setEnabled(document_ != nullptr);
    }
    Q_EMIT document_changed();
    announce_analysis();
    Q_EMIT samples_changed();
    Q_EMIT status_changed();
}

void Shell::announce_analysis() {
    Q_EMIT analysis_changed();
    Q_EMIT selection_changed(nullptr);
    // LL(1) has a table and no graph.
    const bool ll1 = analysis().ll != nullptr;
    if (!analysis().grammar || std::exchange(was_ll1_, ll1) == ll1) return;
    const bool turn =
        ll1 ? shows("graph") && parts_.workspace->task() == UserTask::write : left_graph_ && shows("table");
    left_graph_ = ll1 && turn;
    if (turn) reveal(ll1 ? "table" : "graph");
}

const Analysis& Shell::analysis() const {
    return document_ != nullptr ? document_->snapshot()->analysis : no_analysis_;
}

const Analysis& Shell::latest() const {
    return document_ != nullptr ? document_->latest()->analysis : no_analysis_;
}

bool Shell::stale() const {
    return document_ != nullptr && document_->stale();
}

const Selection& Shell::selection() const {
    return document_ != nullptr ? document_->selection() : no_selection_;
}

void Shell::select(Selection selection, const QObject* origin) {
    if (document_ == nullptr) return;
    document_->select(std::move(selection));
    Q_EMIT selection_changed(origin);
}

void Shell::point_at(SymbolId symbol, RuleId rule, const QObject* origin) {
    Selection next{symbol, rule, selection().state, selection().conflict, {}, selection().path};
    if (rule.valid()) {
        next.lit_rules = {rule};
    } else if (analysis().grammar && analysis().grammar->is_nonterminal(symbol)) {
        next.lit_rules.assign(analysis().grammar->rules_of(symbol).begin(), analysis().grammar->rules_of(symbol).end());
    }
    select(std::move(next), origin);
}

bool Shell::apply_edits(const std::vector<TextEdit>& edits, const Source& source) {
    if (document_ == nullptr || document_->text() != source.text()) {
        report_failure(tr("The text has changed since this was worked out, so nothing was applied."));
        return false;
    }
    parts_.editors->current()->apply(edits);
    return true;
}

void Shell::show_in_editor(Span span) {
    GrammarEditor* editor = parts_.editors->current();
    if (editor == nullptr) return;
    reveal("editor");
    editor->select_span(span);
    editor->setFocus();
    editor->point_at_caret();
}

void Shell::open_text(const QString& name, const std::string& text) {
    parts_.tabs->open_text(name, text, true);
}

void Shell::open_file(const QString& path, std::optional<Span> shown) {
    parts_.tabs->open_file(path);
    parts_.tabs->when_opened([this, path, shown] {
        if (shown && document_ != nullptr && QFileInfo(document_->path()) == QFileInfo(path)) show_in_editor(*shown);
    });
}

void Shell::set_method(Method method) {
    if (document_ == nullptr) return;
    AnalysisOptions options = document_->options();
    if (std::exchange(options.method, method) != method) document_->set_options(options);
}

void Shell::trace(const std::vector<SymbolId>& tokens) {
    parts_.trace->set_sentence(tokens);
    reveal("trace");
}

void Shell::replay(const std::vector<Replay>& readings) {
    parts_.trace->replay(readings);
    reveal("trace");
}

std::shared_ptr<const Trace> Shell::shown_trace() const {
    return parts_.trace != nullptr && parts_.trace->current() ? parts_.trace->trace() : nullptr;
}

ShownGraph Shell::shown_graph() const {
    return parts_.graph->shown();
}

QWidget* Shell::window() const {
    return &window_;
}

QAction* Shell::add_window_action(Menu where, const QString& id, const QString& text, const QKeySequence& shortcut,
                                  std::function<void()> triggered) {
    auto* action = new QAction(text, &window_);
    action->setObjectName(id);
    action->setShortcut(shortcut);
    connect(action, &QAction::triggered, this, std::move(triggered));
    menu(where)->addAction(action);
    return action;
}

QAction* Shell::add_action(Menu where, const QString& id, const QString& text, const QKeySequence& shortcut,
                           std::function<void()> triggered) {
    QAction* action = add_window_action(where, id, text, shortcut, std::move(triggered));
    action->setEnabled(document_ != nullptr);
    return document_actions_.emplace_back(action);
}

void Shell::add_pane(const QString& id, const QString& title, QWidget* pane) {
    parts_.workspace->add_pane(id, title, pane);
}

void Shell::set_empty(const QString& id, bool empty) {
    parts_.workspace->set_empty(id, empty);
}

void Shell::set_title(const QString& id, const QString& title) {
    parts_.workspace->set_title(id, title);
}

void Shell::reveal(const QString& id) {
    parts_.workspace->reveal(id);
}

void Shell::close_pane(const QString& id) {
    parts_.workspace->close_pane(id);
}

bool Shell::shows(const QString& id) const {
    return parts_.workspace->shows(id);
}

void Shell::show_alone(bool alone) {
    parts_.workspace->show_alone(alone);
}

QString Shell::pane_alone() const {
    return parts_.workspace->pane_alone();
}

void Shell::follow_panes() {
    if (std::exchange(answers_hidden_, shows("practice")) != shows("practice")) Q_EMIT status_changed();
    Q_EMIT panes_changed();
}

void Shell::notify(const QString& message) {
    window_.statusBar()->showMessage(' ' + message, 5'000);
}

void Shell::report_failure(const QString& message) {
    parts_.notices->post({message});
}

}  // namespace viable::ui
