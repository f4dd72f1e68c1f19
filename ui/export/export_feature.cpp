#include "ui/export/export_feature.hpp"

#include "ui/export/clip.hpp"
#include "ui/export/export_dialog.hpp"
#include "ui/workbench/workbench.hpp"

namespace viable::ui {
namespace {

// As PNG for slides and chats, and as SVG for programs that take it.
void copy_graph(Workbench& workbench, Job& job) {
    const ExportSource source(workbench);
    if (!source.offers(GraphScope::shown)) {
        workbench.notify(ExportDialog::tr("There is no graph to copy."));
        return;
    }
    job.start(
        [wanted = source.job(documents::Subject::graph, GraphScope::shown)](Control control) {
            documents::Export png = wanted;
            png.output.type = documents::FileType::png;
            Clip clip = clip_of(wanted, control);
            clip.image = clip_of(png, control).image;
            clip.text.clear();
            return clip;
        },
        [&workbench](const Clip& clip) {
            put_on_clipboard(clip);
            workbench.notify(ExportDialog::tr("Copied the graph."));
        });
}

}  // namespace

void install_export_feature(Workbench& workbench) {
    const auto opener = [&workbench](documents::Subject subject) {
        return [&workbench, subject] { (new ExportDialog(workbench, subject))->open(); };
    };
    workbench.add_action(Menu::file, "export", ExportDialog::tr("&Export…"), QKeySequence("Ctrl+E"),
                         opener(documents::Subject::graph));
    workbench.add_action(Menu::file, "export-report", ExportDialog::tr("Export Re&port…"), QKeySequence("Ctrl+Shift+E"),
                         opener(documents::Subject::report));
    auto* job = new Job;
    job->setParent(&workbench);
    QObject::connect(job, &Job::failed, &workbench,
                     [&workbench](const QString& message) { workbench.report_failure(message); });
    workbench.add_action(Menu::edit, "copy-graph", ExportDialog::tr("Copy &Graph as Picture"),
                         QKeySequence("Ctrl+Shift+C"), [&workbench, job] { copy_graph(workbench, *job); });
}

}  // namespace viable::ui
