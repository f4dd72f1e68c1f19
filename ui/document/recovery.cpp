#include "ui/document/recovery.hpp"

#include <QDir>
#include <QJsonDocument>
#include <QJsonObject>
#include <QStandardPaths>
#include <QUuid>
#include <mutex>

#include "core/support/files.hpp"
#include "ui/support/text.hpp"

namespace viable::ui {
namespace {

QDir recovery_folder() {
    return QStandardPaths::writableLocation(QStandardPaths::AppLocalDataLocation) + "/recovery";
}

QString lock_path(const QString& copy) {
    return copy + ".lock";
}

// A lock is stale when its process is gone, and never by age alone.
bool take_lock(QLockFile& lock) {
    lock.setStaleLockTime(0);
    return lock.isLocked() || lock.tryLock();
}

std::optional<RecoveredWork> read_copy(const QString& copy) {
    QFile file(copy);
    if (!file.open(QIODevice::ReadOnly)) return std::nullopt;
    const QJsonObject kept = QJsonDocument::fromJson(file.readAll()).object();
    if (!kept["text"].isString()) return std::nullopt;
    RecoveredWork work{
        kept["name"].toString(), kept["path"].toString(), kept["text"].toString().toStdString(), {}, copy};
    try {
        work.companion = read_companion(kept["companion"].toString().toStdString(), copy.toStdString());
    } catch (const Failure&) {
        work.companion = {};  // the text is worth having without its samples
    }
    return work;
}

}  // namespace

std::vector<RecoveredWork> abandoned_work() {
    std::vector<RecoveredWork> found;
    for (const QFileInfo& copy :
         recovery_folder().entryInfoList({"*.json"}, QDir::Files, QDir::Time | QDir::Reversed)) {
        QLockFile lock(lock_path(copy.filePath()));
        if (!take_lock(lock)) continue;
        if (auto work = read_copy(copy.filePath())) found.push_back(std::move(*work));
    }
    return found;
}

// The mutex keeps a write that is under way from bringing back a discarded copy.
struct RecoveryCopy::Place {
    explicit Place(const QString& copy) : path(copy.toStdString()) {}
    const std::string path;
    std::mutex mutex;
};

RecoveryCopy::RecoveryCopy(const Document& document, const DocumentFile& file, const QString& copy)
    : document_(document),
      place_(std::make_shared<Place>(
          copy.isEmpty() ? recovery_folder().filePath(QUuid::createUuid().toString(QUuid::Id128) + ".json") : copy)),
      lock_(lock_path(to_qt(place_->path))) {
    if (!copy.isEmpty()) take_lock(lock_);
    delay_.setSingleShot(true);
    delay_.setInterval(700);
    connect(&delay_, &QTimer::timeout, this, &RecoveryCopy::write);
    connect(&file, &DocumentFile::modified_changed, this, [this, &file] {
        if (!file.modified()) {
            discard();
        } else if (!delay_.isActive()) {
            delay_.start();
        }
    });
    connect(&job_, &Job::failed, this, [this](const QString& message) {
        if (!std::exchange(warned_, true))
            Q_EMIT failed(tr("Unsaved edits would not survive a crash: %1.").arg(message));
    });
}

void RecoveryCopy::write() {
    recovery_folder().mkpath(".");
    take_lock(lock_);
    job_.start(
        [place = place_, name = document_.name(), path = document_.path(), text = document_.text(),
         companion = document_.companion()](Control control) {
            const QJsonObject kept{{"name", name},
                                   {"path", path},
                                   {"text", to_qt(text)},
                                   {"companion", to_qt(write_companion(companion))}};
            const std::lock_guard lock(place->mutex);
            control.throw_if_cancelled();
            write_file(place->path, QJsonDocument(kept).toJson().toStdString());
            return true;
        },
        [](bool) {});
}

void RecoveryCopy::discard() {
    delay_.stop();
    job_.cancel();
    if (!lock_.isLocked()) return;
    const std::lock_guard lock(place_->mutex);
    QFile::remove(to_qt(place_->path));
    lock_.unlock();
}

}  // namespace viable::ui
