// One grammar being worked on: its text, what is known of it, and what the user has marked in it.
// It analyses itself as the text changes. Its place on disk is a DocumentFile.
#pragma once

#include <QTimer>

#include "core/edit/breakpoints.hpp"
#include "core/scan/scanner.hpp"
#include "core/trace/companion.hpp"
#include "ui/document/snapshot.hpp"
#include "ui/support/job.hpp"
#include "ui/workbench/selection.hpp"

namespace viable::ui {

class Document : public QObject {
    Q_OBJECT
public:
    Document(QString name, std::string text, Companion companion = {});

    // The file's name, or a made-up one.
    const QString& name() const { return name_; }
    // Empty until it is saved.
    const QString& path() const { return path_; }
    void set_path(const QString& path);

    const std::string& text() const { return text_; }
    // For the editor, which keeps the undo history. Others change the text by Workbench::apply_edits.
    void note_edit(Span replaced, std::string_view text);

    const AnalysisOptions& options() const { return options_; }
    void set_options(const AnalysisOptions& options);

    // The last that reached a table, and the last of any outcome. Both are blank at first, and never null.
    const SnapshotPtr& snapshot() const { return snapshot_; }
    const SnapshotPtr& latest() const { return latest_; }
    // Whether the spans of snapshot(), or of latest(), no longer fit the text.
    bool stale() const { return snapshot_revision_ != revision_; }
    bool latest_stale() const { return latest_revision_ != revision_; }
    bool analysing() const { return restart_.isActive() || analysis_job_.running(); }
    // In states built.
    std::size_t progress() const { return analysis_job_.progress(); }
    // Stops the analysis, and goes back to the method of snapshot().
    void cancel_analysis();
    // Those of latest(), with the scanner's.
    Diagnostics diagnostics() const;

    // Samples and the token table, kept in the .viable file.
    const Companion& companion() const { return companion_; }
    void set_companion(Companion companion);
    // For the grammar of snapshot() and the token table. Null while it is being built, or if that failed.
    const ScannerPtr& scanner() const { return scanner_; }

    // These two are carried over to each new snapshot.
    const Selection& selection() const { return selection_; }
    void select(Selection selection);
    const Breakpoints& breakpoints() const { return breakpoints_; }
    void set_breakpoints(Breakpoints breakpoints);

Q_SIGNALS:

    void text_changed();
    void snapshot_changed();
    void status_changed();
    void diagnostics_changed();
    void companion_changed();
    void scanner_changed();
    void breakpoints_changed();
    void failed(const QString& message);

private:
    void analyse_soon();
    void analyse();
    void adopt(SnapshotPtr snapshot);
    void build_scanner();

    QString name_;
    QString path_;
    std::string text_;
    AnalysisOptions options_;
    Companion companion_;
    Selection selection_;
    Breakpoints breakpoints_;
    SnapshotPtr snapshot_;
    SnapshotPtr latest_;
    ScannerPtr scanner_;
    std::size_t revision_ = 1;
    std::size_t snapshot_revision_ = 0;
    std::size_t latest_revision_ = 0;
    QTimer restart_;
    Job analysis_job_;
    Job scanner_job_;
};

}  // namespace viable::ui
