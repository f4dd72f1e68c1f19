#include "ui/document/document_file.hpp"

#include <QFileInfo>

#include "core/support/files.hpp"
#include "ui/support/text.hpp"

namespace viable::ui {

DecodedText read_text_file(const QString& path) {
    // Reading a pipe or a device could block the window for ever.
    if (const QFileInfo info(path); info.exists() && !info.isFile()) {
        throw Failure(DocumentFile::tr("%1 is not a file").arg(path).toStdString());
    }
    std::string bytes = read_file(path.toStdString());
    try {
        return decode_text(std::move(bytes));
    } catch (const Failure& failure) {
        throw Failure(path.toStdString() + ": " + failure.what());
    }
}

DocumentFile::DocumentFile(Document& document, DecodedText saved)
    : document_(document), saved_(std::move(saved)), saved_companion_(document.companion()) {
    // Another program may write in several steps.
    settling_.setSingleShot(true);
    settling_.setInterval(100);
    connect(&settling_, &QTimer::timeout, this, &DocumentFile::check_disk);
    connect(&watcher_, &QFileSystemWatcher::fileChanged, &settling_, qOverload<>(&QTimer::start));
    connect(&watcher_, &QFileSystemWatcher::directoryChanged, &settling_, qOverload<>(&QTimer::start));
    connect(&document, &Document::text_changed, this, &DocumentFile::modified_changed);
    connect(&document, &Document::companion_changed, this, &DocumentFile::save_samples);
    watch();
}

bool DocumentFile::modified() const {
    return missing_ || document_.text() != saved_.text || document_.companion() != saved_companion_;
}

void DocumentFile::watch() {
    if (document_.path().isEmpty()) return;
    // A file that was replaced is no longer watched, and one that comes back is noticed through its folder.
    const QStringList watched = watcher_.files() + watcher_.directories();
    if (!watched.isEmpty()) watcher_.removePaths(watched);
    const QFileInfo file(document_.path());
    watcher_.addPaths(
        {file.absoluteFilePath(), file.absolutePath(), to_qt(companion_path(document_.path().toStdString()))});
}

void DocumentFile::save(const QString& path, TextForm form) {
    write_file(path.toStdString(), encode_text(document_.text(), form));
    saved_ = {document_.text(), form};
    missing_ = false;
    if (path != document_.path()) saved_companion_ = {};
    document_.set_path(path);
    watch();
    save_samples();
}

void DocumentFile::save_samples() {
    try {
        if (!document_.path().isEmpty() && document_.companion() != saved_companion_) {
            save_companion(document_.path().toStdString(), document_.companion());
            saved_companion_ = document_.companion();
        }
    } catch (const Failure& failure) {
        Q_EMIT failed(tr("The samples are not saved: %1.").arg(failure.what()));
    }
    Q_EMIT modified_changed();
}

void DocumentFile::load_samples() {
    if (document_.companion() != saved_companion_) return;
    saved_companion_ = load_companion(document_.path().toStdString());
    document_.set_companion(saved_companion_);
}

void DocumentFile::check_disk() {
    if (document_.path().isEmpty()) return;
    watch();
    const bool was_missing = std::exchange(missing_, !QFileInfo::exists(document_.path()));
    if (missing_ && !was_missing) Q_EMIT removed();
    try {
        if (!missing_) {
            const std::string known = std::exchange(saved_, read_text_file(document_.path())).text;
            if (saved_.text != known && saved_.text != document_.text())
                Q_EMIT changed_on_disk(document_.text() != known);
            load_samples();
        }
        complaint_.clear();
    } catch (const Failure& failure) {
        if (std::exchange(complaint_, failure.what()) != failure.what()) Q_EMIT failed(to_qt(complaint_) + '.');
    }
    Q_EMIT modified_changed();
}

}  // namespace viable::ui
