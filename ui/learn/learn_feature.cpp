#include "ui/learn/learn_feature.hpp"

#include <QAction>
#include <QFileInfo>
#include <QMenu>
#include <QRandomGenerator>
#include <QShortcut>

#include "core/report/worksheet.hpp"
#include "core/support/files.hpp"
#include "core/teach/invent.hpp"
#include "ui/learn/practice_view.hpp"
#include "ui/learn/stage.hpp"
#include "ui/learn/steps_view.hpp"
#include "ui/learn/widgets.hpp"
#include "ui/support/text.hpp"
#include "ui/workbench/workbench.hpp"

namespace viable::ui {
namespace {

Job* job_for(Workbench& workbench, QObject& owner) {
    auto* job = new Job;
    job->setParent(&owner);
    QObject::connect(job, &Job::failed, &workbench, &Workbench::report_failure);
    return job;
}

void add_inventions(Workbench& workbench, Job* job) {
    QMenu* menu = workbench.menu(Menu::learn)->addMenu(QObject::tr("&Invent a Grammar"));
    for (const teach::ClassInfo& info : teach::all_classes) {
        QAction* action = menu->addAction(to_qt(info.title), job, [&workbench, job, info] {
            const int seed = QRandomGenerator::global()->bounded(1, 100'000);
            job->start(
                [info, seed](Control) { return teach::invent_grammar(info.kind, static_cast<std::uint64_t>(seed)); },
                [&workbench, info, seed](const std::string& text) {
                    workbench.open_text(QString("%1-%2.bnf").arg(to_qt(info.name)).arg(seed), text);
                    workbench.set_method(info.method);
                    workbench.reveal("practice");
                });
        });
        action->setObjectName("invent-" + to_qt(info.name));
    }
}

// The dialog has asked only about the worksheet's own file, so the key takes a name that is free.
std::string free_key_path(const std::string& path) {
    std::string key = path_with_tag(path, "-key");
    for (int number = 2; QFileInfo::exists(to_qt(key)); ++number)
        key = path_with_tag(path, "-key-" + std::to_string(number));
    return key;
}

void write_worksheet(Workbench& workbench, Job& job, const std::string& path) {
    if (!workbench.analysis().grammar || workbench.stale())
        return workbench.report_failure(QObject::tr("A worksheet needs a grammar with no error."));
    const auto work = [analysis = workbench.analysis(), path, key = free_key_path(path)](Control control) {
        const Worksheet sheet{
            teach::make_exercise(analysis.grammar, analysis.method, {}, control), teach::parts_of(analysis.method), {}};
        const NamedBytes blank = worksheet_file(sheet, SheetSide::worksheet, path, control);
        const NamedBytes filled = worksheet_file(sheet, SheetSide::key, key, control);
        write_files({{path, blank.bytes}, {key, filled.bytes}});
        return QObject::tr("Wrote %1 and %2.").arg(to_qt(path), to_qt(key));
    };
    job.start(work, [&workbench](const QString& message) { workbench.notify(message); });
}

void add_presentation(Workbench& workbench, Stage* stage) {
    QAction* action =
        workbench.add_action(Menu::learn, "present", QObject::tr("P&resentation Mode"), Qt::Key_F11, [] {});
    action->setCheckable(true);
    auto* leave = new QShortcut(Qt::Key_Escape, workbench.window(), action, [action] { action->setChecked(false); });
    leave->setEnabled(false);
    QObject::connect(action, &QAction::toggled, leave, &QShortcut::setEnabled);
    QObject::connect(action, &QAction::toggled, stage, &Stage::present);
    QObject::connect(&workbench, &Workbench::document_changed, action, [&workbench, action] {
        if (workbench.document() == nullptr) action->setChecked(false);
    });
}

}  // namespace

void install_learn_feature(Workbench& workbench) {
    auto* steps = new StepsView(workbench);
    auto* practice = new PracticeView(workbench);
    workbench.add_view("steps", QObject::tr("Steps"), steps);
    workbench.add_view("practice", QObject::tr("Practice"), practice);
    const auto add_reveal = [&](QWidget* view, const QString& text, const QKeySequence& keys) {
        workbench.add_action(Menu::learn, "learn-" + view->objectName(), text, keys, [&workbench, view] {
            workbench.reveal(view->objectName());
            view->setFocus();
        });
    };
    add_reveal(steps, QObject::tr("Watch the &Steps"), QObject::tr("Ctrl+Alt+S"));
    add_reveal(practice, QObject::tr("&Practice Mode"), QObject::tr("Ctrl+Alt+P"));
    add_inventions(workbench, job_for(workbench, *practice));
    Job* writing = job_for(workbench, *practice);
    workbench.add_action(Menu::learn, "worksheet", QObject::tr("&Worksheet and Key…"), QObject::tr("Ctrl+Alt+W"),
                         [&workbench, writing] {
                             choose_file(*workbench.window(), QObject::tr("Save a Worksheet and Its Key"),
                                         {"PDF (*.pdf)", "LaTeX (*.tex)", "HTML (*.html)", "Markdown (*.md)"},
                                         "worksheet.pdf", [&workbench, writing](const QString& path) {
                                             write_worksheet(workbench, *writing, path.toStdString());
                                         });
                         });
    add_presentation(workbench, new Stage(workbench, *practice));
}

}  // namespace viable::ui
