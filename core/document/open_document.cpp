#include "core/document/open_document.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cassert>
#include <memory>
#include <utility>

#include "core/edit/correspondence.hpp"
#include "core/trace/companion_keys.hpp"

namespace viable {

namespace {

bool same_options(const AnalysisOptions& one, const AnalysisOptions& other) {
    const auto members = [](const AnalysisOptions& options) {
        return std::tie(options.method, options.max_states, options.read.format, options.read.convention,
                        options.read.start, options.read.defines, options.names_merged_states);
    };
    return members(one) == members(other);
}

}  // namespace

OpenDocument::OpenDocument(TaskQueue& tasks, std::string path, std::string text, Companion companion, Client client)
    : client_(std::move(client)),
      source_path_(std::move(path)),
      text_(std::move(text)),
      companion_(std::move(companion)),
      snapshot_(std::make_shared<const Snapshot>()),
      latest_(snapshot_),
      analysis_lane_(tasks, Pace::prompt, [this](const std::string& reason) { analysis_failed(reason); }),
      scanner_lane_(tasks, Pace::patient,
                    [this](const std::string& reason) { report_failure("Sample input cannot be read: " + reason); }),
      tracker_(tasks, [this] { announce(Change::review); }) {
    warning_policy_.of_file = warning_codes_of(companion_);
    tracker_.set_companion(companion_);
    request_analysis();
}

void OpenDocument::announce(Change change) const {
    if (client_.changed) client_.changed(change);
}

void OpenDocument::report_failure(const std::string& message) const {
    if (client_.failed) client_.failed(message);
}

void OpenDocument::analysis_failed(const std::string& reason) const {
    report_failure(
        fmt::format("{} could not be analysed: {}", source_path_.substr(source_path_.rfind('/') + 1), reason));
    announce(Change::status);
}

void OpenDocument::set_source_path(std::string path) {
    if (path == source_path_) return;
    source_path_ = std::move(path);
    analyse_again();
}

void OpenDocument::note_edit(Span replaced, std::string_view text) {
    assert(replaced.begin <= replaced.end && replaced.end <= text_.size());
    text_.replace(replaced.begin, replaced.end - replaced.begin, text);
    ++revision_;
    announce(Change::text);
    analyse_again();
}

void OpenDocument::set_options(const AnalysisOptions& options) {
    options_ = options;
    analyse_again();
}

// One change by the user may be many edits. A task that is still waiting will see them all.
void OpenDocument::analyse_again() {
    if (analysis_lane_.waiting()) return;
    request_analysis();
    announce(Change::status);
}

void OpenDocument::request_analysis() {
    analysis_lane_.start_lazily(
        [this] {
            return [text = text_, path = source_path_, options = options_, previous = snapshot_,
                    stopwatch = client_.stopwatch](Control control) {
                return take_snapshot(std::make_shared<const Source>(text, path), options, *previous, stopwatch,
                                     control);
            };
        },
        [this](SnapshotPtr snapshot) { adopt(std::move(snapshot)); });
}

void OpenDocument::cancel_analysis() {
    if (!analysing()) return;
    analysis_lane_.cancel();
    // A method that is slow for this text would be as slow again at the next key.
    const bool other_method = options_.method != snapshot_->analysis.options.method;
    const bool costly = options_.method.value_or(snapshot_->analysis.method) == Method::lr1;
    options_.method = other_method || !costly ? snapshot_->analysis.options.method : Method::lalr;
    if (stale() && (other_method || costly)) request_analysis();
    announce(Change::status);
}

// Each edit replaces the task, so a snapshot that arrives is of the present text.
void OpenDocument::adopt(SnapshotPtr snapshot) {
    const Analysis& analysis = snapshot->analysis;
    assert(analysis.source->text() == text_);
    const auto limit = std::ranges::find(analysis.diagnostics, "limit", &Diagnostic::code);
    if (!stale() && options_.method != snapshot_->analysis.options.method && limit != analysis.diagnostics.end()) {
        options_.method = snapshot_->analysis.options.method;
        report_failure(fmt::format("{} is out of reach: {}", method_title(analysis.method), limit->message));
        announce(Change::status);
        return;
    }
    latest_ = std::move(snapshot);
    latest_revision_ = revision_;
    pair_diagnostics_.reset();
    if (latest_->has_table()) {
        if (!same_options(snapshot_->analysis.options, analysis.options)) tracker_.forget_baseline_analysis();
        snapshot_ = latest_;
        snapshot_revision_ = revision_;
        tracker_.follow(snapshot_);
        selection_ = carried_selection(selection_, *snapshot_);
        if (const auto& match = snapshot_->since_previous)
            breakpoints_ = {(*match)(breakpoints_.rules), (*match)(breakpoints_.states)};
        build_scanner();
        announce(Change::snapshot);
        announce(Change::review);
    }
    announce(Change::diagnostics);
    announce(Change::status);
}

void OpenDocument::build_scanner() {
    input_setup_ = nullptr;
    if (!snapshot_->has_table()) return;
    scanner_lane_.start([snapshot = snapshot_, companion = companion_, unsaved = open_scanners_](
                            Control control) { return prepare_input(*snapshot, companion, unsaved, control); },
                        [this](InputSetupPtr setup) {
                            input_setup_ = std::move(setup);
                            found_scanner_ = input_setup_->choice.is_found ? input_setup_->choice.path : "";
                            announce(Change::scanner);
                            announce(Change::diagnostics);
                        });
}

void OpenDocument::set_open_scanners(std::vector<std::shared_ptr<const Source>> texts) {
    if (texts == open_scanners_) return;
    open_scanners_ = std::move(texts);
    build_scanner();
}

void OpenDocument::set_pair_diagnostics(Diagnostics diagnostics) {
    pair_diagnostics_ = std::move(diagnostics);
    announce(Change::diagnostics);
}

Diagnostics OpenDocument::diagnostics() const {
    Diagnostics all = pair_diagnostics_.value_or(latest_->analysis.diagnostics);
    if (input_setup_ && latest_ == snapshot_) {
        all.insert(all.end(), input_setup_->diagnostics.begin(), input_setup_->diagnostics.end());
        sort_by_place(all);
    }
    return warning_policy_.applied_to(std::move(all));
}

void OpenDocument::set_companion(Companion companion) {
    if (companion == companion_) return;
    const bool other_tokens = companion.token_table != companion_.token_table || companion.other != companion_.other;
    companion_ = std::move(companion);
    warning_policy_.of_file = warning_codes_of(companion_);
    tracker_.set_companion(companion_);
    if (other_tokens) build_scanner();
    announce(Change::companion);
    announce(Change::diagnostics);
    announce(Change::review);
}

void OpenDocument::change_companion(const std::function<void(Companion&)>& change) {
    Companion companion = companion_;
    if (!found_scanner_.empty() && !companion.other.contains(companion_key::scanner))
        set_key(companion.other, companion_key::scanner, found_scanner_.substr(found_scanner_.rfind('/') + 1));
    change(companion);
    set_companion(std::move(companion));
}

void OpenDocument::select(Selection selection) {
    selection_ = completed_selection(std::move(selection), *snapshot_);
}

void OpenDocument::set_breakpoints(Breakpoints breakpoints) {
    breakpoints_ = std::move(breakpoints);
    announce(Change::breakpoints);
}

}  // namespace viable
