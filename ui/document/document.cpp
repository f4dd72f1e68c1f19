#include "ui/document/document.hpp"

#include <QFileInfo>
#include <chrono>

#include "core/trace/companion_keys.hpp"
#include "ui/support/text.hpp"

namespace viable::ui {
namespace {

double steady_milliseconds() {
    return std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now().time_since_epoch()).count();
}

}  // namespace

Document::Document(QString name, std::string text, Companion companion)
    : OpenDocument(tasks(), name.toStdString(), std::move(text), std::move(companion),
                   {.changed = [this](Change change) { emit_signal(change); },
                    .failed = [this](const std::string& message) { Q_EMIT failed(to_qt(message)); },
                    .stopwatch = steady_milliseconds}),
      name_(std::move(name)) {}

void Document::set_path(const QString& path) {
    path_ = path;
    name_ = QFileInfo(path).fileName();
    set_source_path(path.toStdString());
}

Sample Document::file_sample(const QString& path) const {
    Sample sample{QFileInfo(path).fileName().toStdString()};
    set_key(sample.other, companion_key::file, written_for_grammar(path_.toStdString(), path.toStdString()));
    return sample;
}

void Document::set_coverage(std::shared_ptr<const Coverage> coverage) {
    coverage_ = std::move(coverage);
    Q_EMIT coverage_changed();
}

void Document::choose_baseline(Baseline baseline) {
    baseline_ = std::move(baseline);
    set_baseline_text(nullptr);
    Q_EMIT baseline_chosen();
}

void Document::set_baseline_text(std::shared_ptr<const Source> text, const QString& failure) {
    baseline_failure_ = failure;
    tracker().set_baseline(std::move(text));
    Q_EMIT review_changed();
}

void Document::emit_signal(Change change) {
    switch (change) {
        case Change::text: Q_EMIT text_changed(); break;
        case Change::snapshot:
            coverage_ = nullptr;
            Q_EMIT snapshot_changed();
            break;
        case Change::status: Q_EMIT status_changed(); break;
        case Change::diagnostics: Q_EMIT diagnostics_changed(); break;
        case Change::companion: Q_EMIT companion_changed(); break;
        case Change::scanner: Q_EMIT scanner_changed(); break;
        case Change::review: Q_EMIT review_changed(); break;
        case Change::breakpoints: Q_EMIT breakpoints_changed(); break;
    }
}

}  // namespace viable::ui
