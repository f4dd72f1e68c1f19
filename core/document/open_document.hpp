// One grammar being worked on: its text, what is known of it, and what the user has marked in it.
// It asks for a new analysis whenever the text changes. It has no file, thread or clock: those are its client's.
#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <string_view>

#include "core/document/change_tracker.hpp"
#include "core/document/input_setup.hpp"
#include "core/document/selection.hpp"
#include "core/document/snapshot.hpp"
#include "core/document/tasks.hpp"
#include "core/edit/breakpoints.hpp"
#include "core/review/warning_policy.hpp"
#include "core/trace/companion.hpp"

namespace viable {

class OpenDocument {
public:
    // `status` stands for stale(), latest() and analysing().
    enum class Change { text, snapshot, status, diagnostics, companion, scanner, breakpoints, review };

    // Each may be left out. None is called from the constructor.
    struct Client {
        std::function<void(Change)> changed;
        std::function<void(const std::string&)> failed;  // with a message for the user
        Stopwatch stopwatch;
    };

    // `path` is as for a Source; a document with no file gives a name.
    OpenDocument(TaskQueue& tasks, std::string path, std::string text, Companion companion = {}, Client client = {});

    const std::string& source_path() const { return source_path_; }
    void set_source_path(std::string path);
    const std::string& text() const { return text_; }
    // The client's editor keeps the undo history, and tells of each change.
    void note_edit(Span replaced, std::string_view text);

    const AnalysisOptions& options() const { return options_; }
    void set_options(const AnalysisOptions& options);

    // The last that reached a table, and the last of any outcome. Both are blank at first, and never null.
    const SnapshotPtr& snapshot() const { return snapshot_; }
    const SnapshotPtr& latest() const { return latest_; }
    // Whether the text has changed since snapshot(), or since latest(), so that its spans do not fit.
    bool stale() const { return snapshot_revision_ != revision_; }
    bool latest_stale() const { return latest_revision_ != revision_; }
    bool analysing() const { return analysis_lane_.busy(); }
    // Reports its progress in states built.
    TaskId analysis_task() const { return analysis_lane_.task(); }
    // Stops the analysis, and goes back to the method of snapshot().
    void cancel_analysis();
    // Those of latest(), with the scanner's, as the warning policy leaves them.
    Diagnostics diagnostics() const;
    // That of the .viable file, under these flags.
    const WarningPolicy& warning_policy() const { return warning_policy_; }
    void set_warning_flags(WarningCodes codes) { warning_policy_.of_flags = std::move(codes); }

    // From a baseline to snapshot().
    ChangeTracker& tracker() { return tracker_; }
    const ChangeTracker& tracker() const { return tracker_; }

    // Samples and the token table, kept in the .viable file.
    const Companion& companion() const { return companion_; }
    void set_companion(Companion companion);
    // For a change by the user. A scanner that was found is then written down, since samples now depend on it.
    void change_companion(const std::function<void(Companion&)>& change);
    // Both are for the grammar of snapshot() and the token table. Null while they are being built, or if that failed.
    const InputSetupPtr& input_setup() const { return input_setup_; }
    bool building_scanner() const { return scanner_lane_.busy(); }
    ScannerPtr scanner() const { return input_setup_ ? input_setup_->scanner : nullptr; }
    // The texts of the scanners that are open, which count in place of their files.
    void set_open_scanners(std::vector<std::shared_ptr<const Source>> texts);
    // For a scanner's own document: all that is wrong in the text of latest(), as a grammar sees it.
    void set_pair_diagnostics(Diagnostics diagnostics);

    // These two have the numbers of snapshot(), and are carried over to each new one.
    const Selection& selection() const { return selection_; }
    void select(Selection selection);
    const Breakpoints& breakpoints() const { return breakpoints_; }
    void set_breakpoints(Breakpoints breakpoints);

private:
    void announce(Change change) const;
    void report_failure(const std::string& message) const;
    void analysis_failed(const std::string& reason) const;
    void request_analysis();
    void analyse_again();
    void adopt(SnapshotPtr snapshot);
    void build_scanner();

    Client client_;
    std::string source_path_;
    std::string text_;
    AnalysisOptions options_;
    Companion companion_;
    WarningPolicy warning_policy_;
    Selection selection_;
    Breakpoints breakpoints_;
    SnapshotPtr snapshot_;
    SnapshotPtr latest_;
    InputSetupPtr input_setup_;
    std::string found_scanner_;  // beside the grammar; it outlasts the building of a new setup
    std::vector<std::shared_ptr<const Source>> open_scanners_;
    std::optional<Diagnostics> pair_diagnostics_;
    std::size_t revision_ = 1;
    std::size_t snapshot_revision_ = 0;
    std::size_t latest_revision_ = 0;
    TaskLane analysis_lane_;
    TaskLane scanner_lane_;
    ChangeTracker tracker_;
};

}  // namespace viable
