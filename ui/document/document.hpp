// The core's open document, analysed in the background and heard through signals. Its place on disk is a DocumentFile.
// Only the editor calls note_edit; others change the text by Workbench::apply_edits.
#pragma once

#include "core/document/open_document.hpp"
#include "core/run/corpus.hpp"
#include "ui/support/task_runner.hpp"

namespace viable::ui {

struct Baseline {
    enum class Kind { saved, head, file, none };
    Kind kind = Kind::saved;
    QString path;  // of that file

    bool operator==(const Baseline&) const = default;
};

class Document : public TaskRunner, public OpenDocument {
    Q_OBJECT
public:
    Document(QString name, std::string text, Companion companion = {});

    // The file's name, or a made-up one.
    const QString& name() const { return name_; }
    // Empty until it is saved.
    const QString& path() const { return path_; }
    void set_path(const QString& path);

    // A sample that stands for a file or a folder.
    Sample file_sample(const QString& path) const;
    // Of the samples, with the numbers of snapshot(). Null unless it is to be shown.
    const std::shared_ptr<const Coverage>& coverage() const { return coverage_; }
    void set_coverage(std::shared_ptr<const Coverage> coverage);

    // What the edits are held against. A BaselineLoader reads it, and says why if it cannot.
    const Baseline& baseline() const { return baseline_; }
    void choose_baseline(Baseline baseline);
    const QString& baseline_failure() const { return baseline_failure_; }
    void set_baseline_text(std::shared_ptr<const Source> text, const QString& failure = {});
    // Of snapshot(); null until they are known, and if there are none.
    const Changes* changes() const { return tracker().changes().get(); }

    // In states built.
    std::size_t progress() const { return progress_of(analysis_task()); }

Q_SIGNALS:
    void text_changed();
    void snapshot_changed();
    void status_changed();
    void diagnostics_changed();
    void companion_changed();
    void scanner_changed();
    void breakpoints_changed();
    void coverage_changed();
    void baseline_chosen();
    void review_changed();
    void failed(const QString& message);

private:
    void emit_signal(Change change);

    QString name_;
    QString path_;
    Baseline baseline_;
    QString baseline_failure_;
    std::shared_ptr<const Coverage> coverage_;
};

}  // namespace viable::ui
