#include "ui/document/document_file.hpp"

#include <QFileInfo>

#include "core/edit/companion_edits.hpp"
#include "ui/support/text.hpp"

namespace viable::ui {

namespace {

// What was written, or why it was not.
template <class Value>
struct WriteOutcome {
    std::optional<Value> value;
    QString failure;
};

template <class Write>
auto try_writing(const Write& write) -> WriteOutcome<decltype(write())> {
    try {
        return {write()};
    } catch (const Failure& failure) {
        return {std::nullopt, failure.what()};
    }
}

}  // namespace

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
    return missing_ || document_.text() != saved_.text || samples_modified();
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

void DocumentFile::save(const QString& path, TextForm form,
                        const std::function<void(const std::optional<QString>&)>& done) {
    const auto finish = [this, path, done](WriteOutcome<DecodedText> outcome) {
        if (!outcome.value) return done(outcome.failure);
        saved_ = std::move(*outcome.value);
        if (std::exchange(missing_, false) || path != document_.path()) saved_companion_ = {};
        document_.set_path(path);
        watch();
        save_samples();
        queue_.add([done](Job&) { done(std::nullopt); });
    };
    queue_.add([this, path, form, finish](Job& job) {
        job.start(
            [path, contents = DecodedText{document_.text(), form}](Control) {
                return try_writing([&] {
                    write_grammar_file(path, contents);
                    return contents;
                });
            },
            finish);
    });
}

void DocumentFile::save_samples() {
    Q_EMIT modified_changed();
    queue_.add([this](Job& job) {
        if (document_.path().isEmpty() || !samples_modified()) return;
        job.start([path = document_.path(), base = saved_companion_, ours = document_.companion()](
                      Control) { return try_writing([&] { return write_samples_file(path, base, ours); }); },
                  [this, ours = document_.companion()](WriteOutcome<Companion> outcome) {
                      if (outcome.value) return take_samples(ours, std::move(*outcome.value));
                      Q_EMIT failed(tr("The samples are not saved: %1").arg(outcome.failure));
                  });
    });
}

void DocumentFile::take_samples(const Companion& base, Companion on_disk) {
    Companion merged = merge_companions(base, document_.companion(), on_disk);
    saved_companion_ = std::move(on_disk);
    document_.set_companion(std::move(merged));
    Q_EMIT modified_changed();
}

void DocumentFile::check_disk() {
    if (document_.path().isEmpty() || std::exchange(check_waiting_, true)) return;
    queue_.add([this](Job& job) {
        check_waiting_ = false;
        watch();
        job.start([path = document_.path()](Control) { return read_disk(path); },
                  [this](DiskContents contents) { take_in(std::move(contents)); });
    });
}

void DocumentFile::take_in(DiskContents contents) {
    const bool was_missing = std::exchange(missing_, !contents.exists);
    if (missing_ && !was_missing) Q_EMIT removed();
    if (contents.text) {
        const std::string known = std::exchange(saved_, std::move(*contents.text)).text;
        if (saved_.text != known && saved_.text != document_.text()) Q_EMIT changed_on_disk(document_.text() != known);
    }
    if (contents.companion) take_samples(saved_companion_, std::move(*contents.companion));
    const QString complaint = missing_ ? QString() : contents.failure;
    if (std::exchange(complaint_, complaint) != complaint && !complaint.isEmpty()) Q_EMIT failed(complaint);
    Q_EMIT modified_changed();
}

}  // namespace viable::ui
