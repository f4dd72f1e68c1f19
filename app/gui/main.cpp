#include <QApplication>
#include <QBuffer>
#include <QCommandLineParser>
#include <QElapsedTimer>
#include <QSettings>
#include <QSlider>
#include <QTemporaryDir>
#include <QThread>
#include <cstdio>
#include <cstdlib>
#include <optional>

#include "core/support/files.hpp"
#include "ui/shell/application.hpp"
#include "ui/shell/arrangement.hpp"
#include "ui/shell/display.hpp"
#include "ui/shell/main_window.hpp"
#include "ui/support/job.hpp"

namespace {

using viable::Failure;
using viable::ui::Job;
using viable::ui::MainWindow;

struct Request {
    viable::ui::Opening opening;
    QString screenshot;
    QSize size;
    std::optional<bool> dark;
    std::optional<int> step;
};

QString tr(const char* text) {
    return QCoreApplication::translate("Main", text);
}

void print_message(const QString& message) {
    std::fprintf(stderr, "viable-gui: %s\n", qPrintable(message));
}

[[noreturn]] void refuse(const QString& message) {
    throw Failure(message.toStdString());
}

// Prints the help or the version and exits, if that is asked for.
Request read_request() {
    QCommandLineParser parser;
    parser.setApplicationDescription(tr("A workbench for context-free grammars."));
    parser.addHelpOption();
    parser.addVersionOption();
    parser.addPositionalArgument("FILE", tr("Grammars to open."), "[FILE...]");
    parser.addOptions(
        {{"state", tr("Select this state."), "N"},
         {"conflict", tr("Show this conflict, counted from 1 as viable check lists them."), "N"},
         {"method", tr("Build the table by this method."), "ll1|lr0|slr|lalr|minimal|lr1"},
         {"text", tr("Trace this input."), "TEXT"},
         {"task", tr("Arrange the window for this task."), "write|conflicts|trace|learn"},
         {"step", tr("With --screenshot: go this many steps into the trace, or the construction."), "N"},
         {"screenshot", tr("Save a picture of the window once its views are filled, and exit."), "FILE.png"},
         {"size", tr("The size of the window."), "WIDTHxHEIGHT"},
         {"theme", tr("Switch to the light or the dark theme."), "light|dark"}});
    if (!parser.parse(QCoreApplication::arguments())) refuse(parser.errorText());
    parser.process(QCoreApplication::arguments());

    Request request{{parser.positionalArguments()}, parser.value("screenshot")};
    if (parser.isSet("text")) request.opening.text = parser.value("text").toStdString();
    bool valid = true;
    if (parser.isSet("state")) request.opening.state = parser.value("state").toUInt(&valid);
    if (!valid) refuse(tr("--state takes the number of a state"));
    if (parser.isSet("conflict")) {
        if (parser.value("conflict").toUInt() == 0) refuse(tr("--conflict takes a number from 1"));
        request.opening.conflict = parser.value("conflict").toUInt() - 1;
    }
    request.opening.method = viable::method_named(parser.value("method").toStdString());
    if (parser.isSet("method") && !request.opening.method)
        refuse(tr("--method takes ll1, lr0, slr, lalr, minimal or lr1"));
    for (const viable::ui::UserTask task : viable::ui::all_tasks) {
        if (viable::ui::task_name(task) == parser.value("task")) request.opening.task = task;
    }
    if (parser.isSet("task") && !request.opening.task) refuse(tr("--task takes write, conflicts, trace or learn"));
    if (parser.isSet("step")) request.step = parser.value("step").toInt(&valid);
    if (!valid || (request.step && request.screenshot.isEmpty()))
        refuse(tr("--step takes a number, and goes with --screenshot"));
    if (parser.isSet("size")) {
        request.size = {parser.value("size").section('x', 0, 0).toInt(), parser.value("size").section('x', 1).toInt()};
        if (request.size.isEmpty() || request.size != request.size.boundedTo({8'000, 8'000}))
            refuse(tr("--size takes a size such as 1280x720"));
    }
    if (parser.isSet("theme")) request.dark = parser.value("theme") == "dark";
    if (request.dark == false && parser.value("theme") != "light") refuse(tr("--theme takes light or dark"));
    return request;
}

// A badge or a verdict may take minutes, so past a limit the picture shows it as being worked on.
void wait_for_views() {
    constexpr int patience_ms = 30'000;
    QElapsedTimer waited;
    waited.start();
    for (int quiet_rounds = 0; quiet_rounds < 5 && !waited.hasExpired(patience_ms);
         quiet_rounds = Job::any_running() ? 0 : quiet_rounds + 1) {
        QThread::msleep(10);
        QCoreApplication::processEvents();
    }
}

int save_picture(MainWindow& window, const Request& request) {
    std::optional<QStringList> failures;
    window.start(request.opening, [&failures](const QStringList& reasons) { failures = reasons; });
    while (!failures) QCoreApplication::processEvents(QEventLoop::WaitForMoreEvents);
    if (!failures->isEmpty()) refuse(failures->front());
    wait_for_views();
    if (request.step) {
        window.findChild<QSlider*>(window.workbench().shows("steps") ? "steps-slider" : "trace-slider")
            ->setValue(*request.step);
        wait_for_views();
    }
    QBuffer png;
    window.grab().save(&png, "PNG");
    viable::write_file(request.screenshot.toStdString(), png.data().toStdString());
    QSettings().sync();
    return 0;
}

void end_on_signal(MainWindow& window, int number) {
    try {
        const QStringList kept = window.keep_unsaved();
        if (!kept.isEmpty())
            print_message(tr("unsaved edits to %1 are kept, and come back at the next start").arg(kept.join(", ")));
        QCoreApplication::exit(128 + number);
    } catch (const Failure& failure) {
        print_message(tr("unsaved edits cannot be kept: %1. Save them in the window, or interrupt again to drop them")
                          .arg(failure.what()));
    }
}

int run(Request request, const std::optional<QString>& no_display) {
    const bool posing = !request.screenshot.isEmpty();
    if (!posing && no_display) refuse(tr("%1; use viable, or viable-gui --screenshot FILE.png").arg(*no_display));
    // A picture does not depend on the user's settings, and leaves them alone.
    std::optional<QTemporaryDir> scratch;
    if (posing) {
        QSettings::setPath(QSettings::IniFormat, QSettings::UserScope, scratch.emplace().path());
        request.opening.recover = false;
        if (request.size.isEmpty()) request.size = {1440, 900};
    }
    if (request.dark) QSettings().setValue("look/dark", *request.dark);

    MainWindow window;
    if (!request.size.isEmpty()) window.resize(request.size);
    window.show();
    if (posing) return save_picture(window, request);
    viable::ui::handle_interrupts(window, [&window](int number) { end_on_signal(window, number); });
    window.start(request.opening);
    return QApplication::exec();
}

}  // namespace

int main(int argc, char* argv[]) {
    const viable::ui::DisplaySearch search(argc, argv);
    const QApplication application(argc, argv);
    const std::optional<QString> no_display = search.finish();
    viable::ui::prepare_application();
    QApplication::setApplicationVersion(VIABLE_VERSION);
    int status = 2;
    try {
        status = run(read_request(), no_display);
    } catch (const Failure& failure) {
        print_message(failure.what());
    }
    // Whatever had to be written has been. A thread that is stuck, as on a dead network drive, must not hold the exit.
    if (!Job::wait_for_threads(std::chrono::seconds(3))) std::_Exit(status);
    return status;
}
