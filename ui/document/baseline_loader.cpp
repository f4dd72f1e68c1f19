#include "ui/document/baseline_loader.hpp"

#include <QGuiApplication>
#include <QSettings>

#include "core/review/revision.hpp"
#include "ui/support/settings.hpp"

namespace viable::ui {
namespace {

// By a grammar's path: "HEAD", "none", or the path of the other file.
constexpr const char* baselines_key = "baselines";

Baseline remembered_baseline(const QString& grammar) {
    const QString choice = QSettings().value(baselines_key).toMap().value(grammar).toString();
    if (choice.isEmpty()) return {};
    return choice == "HEAD"   ? Baseline{Baseline::Kind::head}
           : choice == "none" ? Baseline{Baseline::Kind::none}
                              : Baseline{Baseline::Kind::file, choice};
}

}  // namespace

BaselineLoader::BaselineLoader(Document& document, const DocumentFile& file) : document_(document), file_(file) {
    document.choose_baseline(remembered_baseline(document.path()));
    connect(&document, &Document::baseline_chosen, this, &BaselineLoader::remember);
    connect(&document, &Document::baseline_chosen, this, &BaselineLoader::load);
    connect(&file, &DocumentFile::saved_text_changed, this, &BaselineLoader::load);
    // A commit is made in another window.
    connect(qGuiApp, &QGuiApplication::applicationStateChanged, this, [this](Qt::ApplicationState state) {
        if (state == Qt::ApplicationActive && document_.baseline().kind != Baseline::Kind::saved) load();
    });
    connect(&job_, &Job::failed, this, [this](const QString& reason) { document_.set_baseline_text(nullptr, reason); });
    load();
}

void BaselineLoader::load() {
    job_.cancel();
    const Baseline& baseline = document_.baseline();
    const auto arrive = [this](std::shared_ptr<const Source> text) { document_.set_baseline_text(std::move(text)); };
    switch (baseline.kind) {
        case Baseline::Kind::none: return arrive(nullptr);
        case Baseline::Kind::saved:
            return arrive(file_.saved_text().empty()
                              ? nullptr
                              : std::make_shared<const Source>(file_.saved_text(), document_.source_path()));
        case Baseline::Kind::file:
            return job_.start([path = baseline.path.toStdString()](Control) { return load_project_file(path); },
                              arrive);
        case Baseline::Kind::head:
            return job_.start(
                [path = document_.path().toStdString()](Control control) {
                    if (path.empty()) throw Failure("the text is not saved yet, so git does not have it");
                    return source_at_revision(path, "HEAD", control);
                },
                arrive);
    }
}

void BaselineLoader::remember() const {
    if (document_.path().isEmpty()) return;
    const Baseline& baseline = document_.baseline();
    QVariantMap all = QSettings().value(baselines_key).toMap();
    all[document_.path()] = baseline.kind == Baseline::Kind::head   ? "HEAD"
                            : baseline.kind == Baseline::Kind::none ? "none"
                                                                    : baseline.path;
    if (baseline.kind == Baseline::Kind::saved) all.remove(document_.path());
    if (const auto failure = save_settings({{baselines_key, all}})) Q_EMIT document_.failed(*failure);
}

}  // namespace viable::ui
