#include <QApplication>
#include <QBuffer>
#include <QCommandLineParser>
#include <QElapsedTimer>
#include <QSettings>
#include <QTemporaryDir>
#include <QThread>
#include <cstdio>

#include "core/support/files.hpp"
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
};

QString tr(const char* text) {
    return QCoreApplication::translate("Main", text);
}

bool has_display() {
#if defined(Q_OS_UNIX) && !defined(Q_OS_MACOS)
    return !qEnvironmentVariableIsEmpty("DISPLAY") || !qEnvironmentVariableIsEmpty("WAYLAND_DISPLAY") ||
           !qEnvironmentVariableIsEmpty("QT_QPA_PLATFORM");
#else
    return true;
#endif
}

// The offscreen platform remarks on things that it has no use for.
void print_errors_only(QtMsgType type, const QMessageLogContext&, const QString& message) {
    if (type == QtCriticalMsg || type == QtFatalMsg) std::fprintf(stderr, "%s\n", qPrintable(message));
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
    parser.addPositionalArgument("FILE", tr("Grammars to open; without one, an example."), "[FILE...]");
    parser.addOptions(
        {{"state", tr("Select this state."), "N"},
         {"text", tr("Trace this input."), "TEXT"},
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

void save_picture(MainWindow& window, const QString& path) {
    wait_for_views();
    QBuffer png;
    window.grab().save(&png, "PNG");
    viable::write_file(path.toStdString(), png.data().toStdString());
}

int run(Request request) {
    const bool posing = !request.screenshot.isEmpty();
    if (!posing && !has_display()) refuse(tr("there is no display; use viable, or viable-gui --screenshot FILE.png"));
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
    const QStringList failures = window.start(request.opening);
    if (!posing) return QApplication::exec();
    if (!failures.isEmpty()) refuse(failures.front());
    save_picture(window, request.screenshot);
    QSettings().sync();
    return 0;
}

}  // namespace

int main(int argc, char* argv[]) {
    // Without a display, Qt would abort before the arguments are read.
    const bool blind = !has_display();
    if (blind) qputenv("QT_QPA_PLATFORM", "offscreen");
    if (qgetenv("QT_QPA_PLATFORM") == "offscreen") qInstallMessageHandler(print_errors_only);
    const QApplication application(argc, argv);
    if (blind) qunsetenv("QT_QPA_PLATFORM");
    QApplication::setOrganizationName("viable");
    QApplication::setApplicationName("viable");
    QApplication::setApplicationVersion(VIABLE_VERSION);
    QSettings::setDefaultFormat(QSettings::IniFormat);
    int status = 2;
    try {
        status = run(read_request());
    } catch (const Failure& failure) {
        std::fprintf(stderr, "viable-gui: %s\n", failure.what());
    }
    Job::wait_for_threads();
    return status;
}
