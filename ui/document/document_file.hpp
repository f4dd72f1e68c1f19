// A document's place on disk: what was last saved, in which encoding, and whether someone else has changed it.
// The disk is read and written in the background, one thing after another.
#pragma once

#include <QFileSystemWatcher>

#include "ui/document/disk.hpp"
#include "ui/document/document.hpp"
#include "ui/support/job_queue.hpp"

namespace viable::ui {

class DocumentFile : public QObject {
    Q_OBJECT

public:
    // `saved` is the text on disk; for a document with no file, the text that it would be no loss to close.
    // The document's present samples count as saved.
    DocumentFile(Document& document, DecodedText saved);

    TextForm form() const { return saved_.form; }
    const std::string& saved_text() const { return saved_.text; }
    bool modified() const;
    bool samples_modified() const { return document_.companion() != saved_companion_; }

    // Saves the samples too. `done` gets the reason if the text is not saved, and then the old file is as it was.
    void save(const QString& path, TextForm form, const std::function<void(const std::optional<QString>&)>& done);
    // Takes the text on disk for the saved one, and emits changed_on_disk or removed if it is another.
    void check_disk();

    bool idle() const { return queue_.idle(); }
    void when_idle(std::function<void()> then) { queue_.when_idle(std::move(then)); }

Q_SIGNALS:
    void modified_changed();
    // `edited` tells whether the document had unsaved changes.
    void changed_on_disk(bool edited);
    void removed();
    void failed(const QString& message);

private:
    void watch();
    void save_samples();
    void take_in(DiskContents contents);
    // The file now holds `on_disk`; what the document has changed since `base` stays.
    void take_samples(const Companion& base, Companion on_disk);

    Document& document_;
    DecodedText saved_;
    Companion saved_companion_;
    bool missing_ = false;
    bool check_waiting_ = false;
    QString complaint_;  // about the files on disk, so that it is made once
    QFileSystemWatcher watcher_;
    QTimer settling_;
    JobQueue queue_;
};

}  // namespace viable::ui
