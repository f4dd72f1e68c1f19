#include "ui/document/document_file.hpp"

#include "core/edit/companion_edits.hpp"

namespace viable::ui {

DocumentFile::DocumentFile(Document& document, DecodedText saved, FileVersion version)
    : document_(document),
      saved_(std::move(saved)),
      saved_version_(std::move(version)),
      base_(saved_version_),
      saved_companion_(document.companion()) {
    // Another program may write in several steps.
    settling_.setSingleShot(true);
    settling_.setInterval(100);
    connect(&settling_, &QTimer::timeout, this, &DocumentFile::check_disk);
    connect(&watcher_, &QFileSystemWatcher::fileChanged, &settling_, qOverload<>(&QTimer::start));
    connect(&watcher_, &QFileSystemWatcher::directoryChanged, &settling_, qOverload<>(&QTimer::start));
    connect(&document, &Document::text_changed, this, &DocumentFile::follow_text);
    connect(&document, &Document::companion_changed, this, &DocumentFile::save_samples);
    watch();
}

bool DocumentFile::modified() const {
    return missing_ || document_.text() != saved_.text || samples_modified();
}

void DocumentFile::set_base(std::optional<FileVersion> base) {
    base_ = std::move(base);
    follow_text();
}

void DocumentFile::follow_text() {
    if (base_ != saved_version_ && document_.text() == saved_.text) {
        base_ = saved_version_;
        if (!missing_) Q_EMIT back_in_step();
    }
    Q_EMIT modified_changed();
}

void DocumentFile::watch() {
    if (document_.path().isEmpty()) return;
    // A watch ends when its file or folder is replaced, so all are set anew.
    const QStringList watched = watcher_.files() + watcher_.directories();
    if (!watched.isEmpty()) watcher_.removePaths(watched);
    const QStringList places = places_to_watch(document_.path());
    watcher_.addPaths(places);
    // A folder that was made meanwhile has sent no word.
    if (places_to_watch(document_.path()) != places) settling_.start();
}

void DocumentFile::save(const SaveRequest& request, const std::function<void(const SaveOutcome&)>& done) {
    queue_.add([this, request, done](Job& job) {
        const auto text = std::make_shared<const std::string>(document_.text());
        job.start([request, text, origin = TextOrigin{document_.path(), base_}](
                      Control) { return save_grammar_file(request, *text, origin); },
                  [this, request, text, done](const SaveOutcome& outcome) {
                      if (outcome.kind == SaveOutcome::saved) note_saved(request.path, {*text, request.form}, outcome);
                      queue_.add([done, outcome](Job&) { done(outcome); });
                  });
    });
}

void DocumentFile::note_saved(const QString& path, DecodedText contents, const SaveOutcome& outcome) {
    saved_ = std::move(contents);
    base_ = saved_version_ = outcome.written;
    missing_ = false;
    // Beside a new file, no sample is missing because someone removed it.
    if (!outcome.found.exists || path != document_.path()) saved_companion_ = {};
    document_.set_path(path);
    watch();
    save_samples();
    Q_EMIT saved_text_changed();
}

// Samples wait while their grammar is missing: their own file has probably gone with it, and may come back with it.
void DocumentFile::save_samples() {
    struct Outcome {
        std::optional<Companion> on_disk;
        QString failure;
    };
    Q_EMIT modified_changed();
    queue_.add([this](Job& job) {
        if (document_.path().isEmpty() || missing_ || !samples_modified()) return;
        job.start(
            [path = document_.path(), base = saved_companion_, ours = document_.companion()](Control) -> Outcome {
                try {
                    return {write_samples_file(path, base, ours)};
                } catch (const Failure& failure) {
                    return {std::nullopt, failure.what()};
                }
            },
            [this, ours = document_.companion()](Outcome outcome) {
                if (outcome.on_disk) return take_samples(ours, std::move(*outcome.on_disk));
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

void DocumentFile::take_text(DecodedText on_disk, FileVersion version) {
    const bool was_in_step = base_ == saved_version_;
    const DecodedText known = std::exchange(saved_, std::move(on_disk));
    if (saved_.form != known.form) Q_EMIT form_changed();
    if (saved_.text != known.text) Q_EMIT saved_text_changed();
    if (std::exchange(saved_version_, std::move(version)) == saved_version_) return;
    // Another encoding or other line ends alone are taken on, and kept by the next save.
    if ((was_in_step && saved_.text == known.text) || saved_.text == document_.text()) base_ = saved_version_;
    if (base_ != saved_version_) {
        Q_EMIT changed_on_disk(document_.text() != known.text);
    } else if (!was_in_step) {
        Q_EMIT back_in_step();
    }
}

void DocumentFile::take_in(DiskContents contents) {
    const bool was_missing = std::exchange(missing_, !contents.exists);
    if (missing_ && !was_missing) Q_EMIT removed();
    if (contents.text) take_text(std::move(*contents.text), contents.version);
    if (contents.companion) take_samples(saved_companion_, std::move(*contents.companion));
    if (was_missing && !missing_) {
        if (base_ == contents.version) Q_EMIT back_in_step();
        save_samples();
    }
    const QString complaint = missing_ ? QString() : contents.failure;
    if (std::exchange(complaint_, complaint) != complaint && !complaint.isEmpty()) Q_EMIT failed(complaint);
    Q_EMIT modified_changed();
}

}  // namespace viable::ui
