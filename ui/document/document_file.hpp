// A document's place on disk: what was last saved, in which encoding, and whether someone else has changed it.
// The disk is read and written in the background, one thing after another.
#pragma once

#include <QFileSystemWatcher>
#include <QTimer>

#include "ui/document/disk.hpp"
#include "ui/document/document.hpp"
#include "ui/support/job_queue.hpp"

namespace viable::ui {

class DocumentFile : public QObject {
    Q_OBJECT

public:
    // `saved` is the text on disk, and `version` its file's; for a document with no file, the text that it would be
    // no loss to close. The document's present samples count as saved.
    DocumentFile(Document& document, DecodedText saved, FileVersion version = {});

    TextForm form() const { return saved_.form; }
    const std::string& saved_text() const { return saved_.text; }
    bool modified() const;
    bool samples_modified() const { return document_.companion() != saved_companion_; }
    const Companion& saved_companion() const { return saved_companion_; }

    // The version of the file that the text was made from; none if that is not known. A save replaces no other
    // without asking. It moves on when the file is saved, when the text comes to equal the file's, or by set_base.
    const std::optional<FileVersion>& base() const { return base_; }
    void set_base(std::optional<FileVersion> base);
    // Of saved_text().
    const FileVersion& saved_version() const { return saved_version_; }

    // Saves the samples too, unless the text is not saved.
    void save(const SaveRequest& request, const std::function<void(const SaveOutcome&)>& done);
    // Reads the disk, and then calls take_in.
    void check_disk();
    // Takes the text on disk for the saved one, and emits changed_on_disk or removed if it is another.
    void take_in(DiskContents contents);

    bool idle() const { return queue_.idle(); }
    void when_idle(std::function<void()> then) { queue_.when_idle(std::move(then)); }

Q_SIGNALS:
    void modified_changed();
    void form_changed();
    void saved_text_changed();
    // `edited` tells whether the document had unsaved changes.
    void changed_on_disk(bool edited);
    void removed();
    // What one of those two told of is over: the file on disk is the base of the text.
    void back_in_step();
    void failed(const QString& message);

private:
    void watch();
    void save_samples();
    void note_saved(const QString& path, DecodedText contents, const SaveOutcome& outcome);
    void take_text(DecodedText on_disk, FileVersion version);
    void follow_text();
    // The file now holds `on_disk`; what the document has changed since `base` stays.
    void take_samples(const Companion& base, Companion on_disk);

    Document& document_;
    DecodedText saved_;
    FileVersion saved_version_;
    std::optional<FileVersion> base_;
    Companion saved_companion_;
    bool missing_ = false;
    bool check_waiting_ = false;
    QString complaint_;  // about the files on disk, so that it is made once
    QFileSystemWatcher watcher_;
    QTimer settling_;
    JobQueue queue_;
};

}  // namespace viable::ui
