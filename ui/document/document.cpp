#include "ui/document/document.hpp"

#include <QFileInfo>

#include "core/diagram/automata/selection.hpp"
#include "core/edit/correspondence.hpp"
#include "core/edit/involved_rules.hpp"
#include "core/edit/state_search.hpp"
#include "ui/support/text.hpp"

namespace viable::ui {
namespace {

Selection completed(Selection selection, const Snapshot& snapshot) {
    const Analysis& analysis = snapshot.analysis;
    if (!snapshot.has_table()) return {};
    if (selection.conflict) {
        const std::size_t conflict = *selection.conflict;
        if (analysis.lr && !selection.state.valid()) selection.state = analysis.lr->conflicts()[conflict].state;
        const SymbolId token =
            analysis.lr ? analysis.lr->conflicts()[conflict].token : analysis.ll->conflicts()[conflict].token;
        if (!selection.symbol.valid()) selection.symbol = token;
        if (selection.lit_rules.empty() && !selection.step) selection.lit_rules = conflict_rules(analysis, conflict);
    }
    if (selection.lit_rules.empty() && selection.rule.valid()) selection.lit_rules = {selection.rule};
    if (!selection.state.valid()) return selection;
    if (selection.lit_rules.empty()) selection.lit_rules = kernel_rules(*analysis.lr, selection.state);
    if (selection.path.empty()) selection.path = shortest_state_path(snapshot.selector->paths(), selection.state);
    return selection;
}

Selection carried(const Selection& old, const Snapshot& snapshot) {
    Selection selection;
    if (snapshot.since_previous) {
        const Correspondence& match = *snapshot.since_previous;
        selection = {match(old.symbol), match(old.rule), match.nearest(old.state)};
        if (old.conflict) selection.conflict = match.conflict(*old.conflict);
        for (const StateId state : old.path) selection.path.push_back(match(state));
        if (selection.conflict && old.step) selection.conflict.reset();
    }
    const LrTablePtr& table = snapshot.analysis.lr;
    if (!table || !is_path(*table, selection.path)) selection.path.clear();
    if (table && !selection.state.valid()) selection.state = Automaton::start_state;
    return completed(std::move(selection), snapshot);
}

}  // namespace

Document::Document(QString name, std::string text, Companion companion)
    : name_(std::move(name)),
      text_(std::move(text)),
      companion_(std::move(companion)),
      snapshot_(std::make_shared<const Snapshot>()),
      latest_(snapshot_),
      scanner_job_(Job::Pace::patient) {
    // One change by the user may be many edits, and gets one analysis.
    restart_.setSingleShot(true);
    connect(&restart_, &QTimer::timeout, this, &Document::analyse);
    connect(&analysis_job_, &Job::failed, this, [this](const QString& message) {
        Q_EMIT failed(tr("%1 could not be analysed: %2").arg(name_, message));
        Q_EMIT status_changed();
    });
    connect(&scanner_job_, &Job::failed, this,
            [this](const QString& message) { Q_EMIT failed(tr("Sample input cannot be read: %1").arg(message)); });
    restart_.start();
}

void Document::set_path(const QString& path) {
    if (path == path_) return;
    path_ = path;
    name_ = QFileInfo(path).fileName();

    analyse_soon();
}

void Document::note_edit(Span replaced, std::string_view text) {
    text_.replace(replaced.begin, replaced.end - replaced.begin, text);
    ++revision_;
    Q_EMIT text_changed();
    analyse_soon();
}

void Document::set_options(const AnalysisOptions& options) {
    options_ = options;
    analyse_soon();
}

void Document::analyse_soon() {
    if (restart_.isActive()) return;
    analysis_job_.cancel();
    restart_.start();
    Q_EMIT status_changed();
}

void Document::analyse() {
    analysis_job_.start(
        [text = text_, path = (path_.isEmpty() ? name_ : path_).toStdString(), options = options_,
         previous = snapshot_](Control control) {
            return take_snapshot(std::make_shared<const Source>(text, path), options, *previous, control);
        },
        [this](SnapshotPtr snapshot) { adopt(std::move(snapshot)); });
}

void Document::cancel_analysis() {
    if (!analysing()) return;
    restart_.stop();
    analysis_job_.cancel();
    // A method that is slow for this text would be as slow again at the next key.
    const bool other_method = options_.method != snapshot_->analysis.options.method;
    const bool costly = options_.method.value_or(snapshot_->analysis.method) == Method::lr1;
    options_.method = other_method || !costly ? snapshot_->analysis.options.method : Method::lalr;
    if (stale() && (other_method || costly)) restart_.start();
    Q_EMIT status_changed();
}

void Document::adopt(SnapshotPtr snapshot) {
    const Analysis& analysis = snapshot->analysis;
    const auto limit = std::ranges::find(analysis.diagnostics, "limit", &Diagnostic::code);
    if (!stale() && options_.method != snapshot_->analysis.options.method && limit != analysis.diagnostics.end()) {
        options_.method = snapshot_->analysis.options.method;
        Q_EMIT failed(tr("%1 is out of reach: %2").arg(to_qt(method_title(analysis.method)), to_qt(limit->message)));
        Q_EMIT status_changed();
        return;
    }
    latest_ = std::move(snapshot);
    latest_revision_ = revision_;
    if (latest_->has_table()) {
        snapshot_ = latest_;
        snapshot_revision_ = revision_;
        selection_ = carried(selection_, *snapshot_);
        if (const auto& match = snapshot_->since_previous)
            breakpoints_ = {(*match)(breakpoints_.rules), (*match)(breakpoints_.states)};
        build_scanner();
        Q_EMIT snapshot_changed();
    }
    Q_EMIT diagnostics_changed();
    Q_EMIT status_changed();
}

void Document::build_scanner() {
    scanner_ = nullptr;
    if (!snapshot_->has_table()) return;
    scanner_job_.start([grammar = snapshot_->analysis.grammar, table = companion_.token_table](
                           Control control) { return std::make_shared<const Scanner>(grammar, table, control); },
                       [this](ScannerPtr scanner) {
                           scanner_ = std::move(scanner);
                           Q_EMIT scanner_changed();
                           Q_EMIT diagnostics_changed();
                       });
}

Diagnostics Document::diagnostics() const {
    Diagnostics all = latest_->analysis.diagnostics;
    if (!scanner_ || latest_ != snapshot_) return all;
    all.insert(all.end(), scanner_->diagnostics().begin(), scanner_->diagnostics().end());
    sort_by_place(all);
    return all;
}

void Document::set_companion(Companion companion) {
    if (companion == companion_) return;
    const bool other_tokens = companion.token_table != companion_.token_table;
    companion_ = std::move(companion);
    if (other_tokens) build_scanner();
    Q_EMIT companion_changed();
}

void Document::select(Selection selection) {
    selection_ = completed(std::move(selection), *snapshot_);
}

void Document::set_breakpoints(Breakpoints breakpoints) {
    breakpoints_ = std::move(breakpoints);
    Q_EMIT breakpoints_changed();
}

}  // namespace viable::ui
