// Copies of unsaved work, which outlive a program that is killed.
#pragma once

#include <QLockFile>
#include <memory>

#include "ui/document/document_file.hpp"

namespace viable::ui {

struct RecoveredWork {
    QString name;
    QString path;
    std::string text;
    Companion companion;
    QString copy;  // the file that it came from
};

// The copies that no running window is keeping.
std::vector<RecoveredWork> abandoned_work();

// Keeps a copy of a document while it is modified. Only discard() removes a copy that is still needed.
class RecoveryCopy : public QObject {
    Q_OBJECT
public:
    // Goes on with an abandoned copy, if one is given.
    RecoveryCopy(const Document& document, const DocumentFile& file, const QString& copy = {});
    void discard();

Q_SIGNALS:
    void failed(const QString& message);

private:
    struct Place;
    void write();

    const Document& document_;
    std::shared_ptr<Place> place_;
    QLockFile lock_;
    QTimer delay_;
    Job job_{Job::Pace::patient};
    bool warned_ = false;
};

}  // namespace viable::ui
