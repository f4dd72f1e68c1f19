// A document's place on disk: what was last saved, in which encoding, and whether someone else has changed it.
#pragma once

#include <QFileSystemWatcher>

#include "core/support/encoding.hpp"
#include "ui/document/document.hpp"

namespace viable::ui {

class DocumentFile : public QObject {
    Q_OBJECT
public:
    // `saved` is the text on disk; for a document with no file, the text that it would be no loss to close.
    DocumentFile(Document& document, DecodedText saved);

    TextForm form() const { return saved_.form; }
    bool modified() const;
    // Saves the samples too. Throws Failure, and then the old file is as it was.
    void save(const QString& path, TextForm form);
    // Takes the text on disk for the saved one, and emits changed_on_disk or removed if it is another.
    void check_disk();
    const std::string& saved_text() const { return saved_.text; }

Q_SIGNALS:
    void modified_changed();
    // `edited` tells whether the document had unsaved changes.
    void changed_on_disk(bool edited);
    void removed();
    void failed(const QString& message);

private:
    void watch();
    void load_samples();
    void save_samples();

    Document& document_;
    DecodedText saved_;
    Companion saved_companion_;
    bool missing_ = false;
    std::string complaint_;  // about the files on disk, so that it is made once
    QFileSystemWatcher watcher_;
    QTimer settling_;
};

// Throws Failure with a sentence that names the file.
DecodedText read_text_file(const QString& path);

}  // namespace viable::ui
