// Copies of unsaved work, which outlive a program that is killed.
#pragma once

#include <QLockFile>
#include <QTimer>
#include <memory>

#include "ui/document/document_file.hpp"

namespace viable::ui {

struct RecoveredWork {
    QString name;
    QString path;
    std::string text;
    std::optional<Companion> companion;  // none if the samples were saved
    QString copy;                        // the file that it came from
    std::optional<FileVersion> base;     // of the text; none if the copy does not say
    Companion companion_base;            // what the samples' file held when it was last read
};

// The copies that no running window is keeping. Blocks.
std::vector<RecoveredWork> abandoned_work();

// Keeps a copy of a document while it is modified. Only discard() removes a copy that is still needed.
class RecoveryCopy : public QObject {
    Q_OBJECT

public:
    // Goes on with an abandoned copy, if one is given.
    RecoveryCopy(const Document& document, const DocumentFile& file, const QString& copy = {});

    // For a program that is told to end. Blocks, and throws Failure.
    void write_now();
    void discard();

Q_SIGNALS:
    void failed(const QString& message);

private:
    struct Place;

    std::function<bool(Control)> prepare_writing();

    const Document& document_;
    const DocumentFile& file_;
    std::shared_ptr<Place> place_;
    QLockFile lock_;
    QTimer delay_;
    Job job_{Pace::patient};
    bool on_disk_ = false;
    bool warned_ = false;
};

}  // namespace viable::ui
