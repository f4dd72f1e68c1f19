// Times the real window on each grammar given, or on a generated one, beside Bison's time for the same file.
#include <fmt/core.h>

#include <QAbstractItemView>
#include <QAction>
#include <QApplication>
#include <QElapsedTimer>
#include <QKeyEvent>
#include <QProcess>
#include <QScrollBar>
#include <QSettings>
#include <QSlider>
#include <QTemporaryDir>
#include <QTimer>
#include <ctime>

#include "core/support/files.hpp"
#include "core/support/random.hpp"
#include "core/trace/trace.hpp"
#include "tests/bench/common/arguments.hpp"
#include "ui/graph/graph_canvas.hpp"
#include "ui/shell/application.hpp"
#include "ui/shell/main_window.hpp"
#include "ui/widgets/code_edit.hpp"
#include "ui/workbench/workbench.hpp"

namespace viable::ui {
namespace {

double milliseconds(const QElapsedTimer& timer) {
    return static_cast<double>(timer.nsecsElapsed()) / 1e6;
}

double thread_milliseconds() {
    timespec used{};
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &used);
    return static_cast<double>(used.tv_sec) * 1e3 + static_cast<double>(used.tv_nsec) / 1e6;
}

// Keeps the longest time that the UI thread has spent on one event. On a busy machine the processor time is the
// window's own share of that.
class TimedApplication : public QApplication {
public:
    using QApplication::QApplication;

    bool notify(QObject* receiver, QEvent* event) override {
        QElapsedTimer timer;
        timer.start();
        const double used = thread_milliseconds();
        const bool handled = QApplication::notify(receiver, event);
        longest = std::max(longest, milliseconds(timer));
        busiest = std::max(busiest, thread_milliseconds() - used);
        return handled;
    }

    double longest = 0;
    double busiest = 0;
};

struct Times {
    std::vector<double> all;

    double median() {
        std::ranges::sort(all);
        return all[all.size() / 2];
    }
    double worst() const { return std::ranges::max(all); }
};

class WindowBench {
public:
    WindowBench(const QString& file, bool tiny) : application_(static_cast<TimedApplication&>(*qApp)), tiny_(tiny) {
        window_.resize(1280, 720);
        window_.show();
        bool opened = false;
        window_.start({.files = {file}, .recover = false}, [&](const QStringList&) { opened = true; });
        wait_until([&] { return opened && (workbench().latest().source || workbench().document() == nullptr); });
    }

    Workbench& workbench() const { return window_.workbench(); }

    // Canonical LR(1) is left running in the background, as it would be for a user.
    void keystrokes(double bison) {
        workbench().reveal("table");
        CodeEdit& editor = find<CodeEdit>("editor");
        editor.send(CodeEdit::SCI_GOTOPOS, workbench().analysis().grammar->written(RuleId(1)).source.body.end);
        pause(1'500);
        report(
            "keystroke to diagnostics, conflicts and table", bison, 20,
            [&](int round) {
                QKeyEvent key(QEvent::KeyPress, round % 2 == 0 ? Qt::Key_Space : Qt::Key_Backspace, {},
                              round % 2 == 0 ? " " : "");
                QApplication::sendEvent(&editor, &key);
                wait_until([&] { return !workbench().stale(); });
            },
            120);
    }

    void scrolling() {
        auto& table = find<QAbstractItemView>("table-view");
        report("jump in the table", 0, 20, [&](int) {
            for (QScrollBar* bar : {table.verticalScrollBar(), table.horizontalScrollBar()})
                bar->setValue(static_cast<int>(random_.below(bar->maximum() + 1)));
        });
    }

    // The states with the most items and transitions come first, and then others at random.
    void neighbourhoods(double bison) {
        workbench().reveal("graph");
        workbench().reveal("state");
        const LrTable& table = *workbench().analysis().lr;
        StateId widest(0);
        StateId tallest(0);
        for (const StateId state : table.states()) {
            if (table.automaton().gotos(state).size() > table.automaton().gotos(widest).size()) widest = state;
            if (table.automaton().kernel(state).size() > table.automaton().kernel(tallest).size()) tallest = state;
        }
        const GraphCanvas& canvas = find<GraphCanvas>("graph-canvas");
        pause(300);
        report("state's neighbourhood on screen", bison, 40, [&](int round) {
            const StateId state =
                round == 0 ? widest : (round == 1 ? tallest : StateId(random_.below(table.state_count())));
            workbench().select({.state = state});
            wait_until([&] { return canvas.live() && !canvas.busy(); });
        });
    }

    void tasks() {
        const std::array names{"task-conflicts", "task-trace", "task-learn", "task-write"};
        report(
            "turn to another task", 0, 20,
            [&](int round) {
                QMetaObject::invokeMethod(&find<QAction>(names.at(round % names.size())), &QAction::trigger,
                                          Qt::QueuedConnection);
                QCoreApplication::processEvents();
            },
            60);
    }

    void trace(std::size_t tokens) {
        std::string text = "id";
        for (std::size_t count = 1; count < tokens; count += 4) text += count % 40 == 1 ? "\n+ id * id" : " + id * id";
        QElapsedTimer timer;
        timer.start();
        // As a paste would: load() tells nobody of the new text.
        workbench().reveal("trace");
        CodeEdit& input = find<CodeEdit>("trace-input");
        input.apply({{make_span(0, input.length()), text}});
        wait_until(
            [&] { return workbench().shown_trace() && workbench().shown_trace()->input->tokens.size() > tokens; });
        const Trace& parse = *workbench().shown_trace();
        const std::size_t bytes =
            parse.steps.capacity() * sizeof(Step) + parse.entries.capacity() * sizeof(StackEntry) +
            parse.nodes.capacity() * sizeof(TreeNode) + parse.child_list.capacity() * sizeof(NodeId) +
            parse.input->tokens.capacity() * sizeof(Token);
        fmt::print("  {} tokens: {} steps in {:.0f} ms, {} bytes a token\n", tokens, parse.steps.size(),
                   milliseconds(timer), bytes / tokens);
        auto& slider = find<QSlider>("trace-slider");
        pause(300);
        report("seek", 0, 30, [&](int) { slider.setValue(static_cast<int>(random_.below(slider.maximum()))); });
    }

private:
    template <class Widget>
    Widget& find(const char* name) const {
        return *window_.findChild<Widget*>(name);
    }

    static void wait_until(const std::function<bool()>& condition) {
        QTimer heartbeat;
        heartbeat.start(20);
        QElapsedTimer waited;
        waited.start();
        while (!condition()) {
            if (waited.hasExpired(120'000)) throw Failure("the window did not answer in two minutes");
            QCoreApplication::processEvents(QEventLoop::WaitForMoreEvents);
        }
    }

    void pause(int length) const {
        if (tiny_) return;
        QElapsedTimer timer;
        timer.start();
        wait_until([&] { return timer.hasExpired(length); });
    }

    // Each round is timed until the window has been painted.
    void report(const char* title, double bison, int rounds, const std::function<void(int)>& act, int rest = 20) {
        Times times;
        application_.longest = application_.busiest = 0;
        for (int round = 0; round < (tiny_ ? 1 : rounds); ++round) {
            QElapsedTimer timer;
            timer.start();
            act(round);
            QCoreApplication::processEvents();
            times.all.push_back(milliseconds(timer));
            pause(rest);
        }
        const std::string share =
            bison > 0 ? fmt::format("  {:.2f} of Bison's (worst {:.2f})", times.median() / bison, times.worst() / bison)
                      : "";
        fmt::print("  {:<46} median {:6.1f} ms  worst {:6.1f} ms  longest stall {:5.1f} ms (processor {:4.1f}){}\n",
                   title, times.median(), times.worst(), application_.longest, application_.busiest, share);
    }

    TimedApplication& application_;
    bool tiny_;
    MainWindow window_;
    Random random_{1};
};

// For its analysis alone, without writing a parser. 0 if Bison is missing or refuses the file.
double bison_time(const QString& file, int rounds) {
    Times times;
    for (int round = 0; round < rounds; ++round) {
        QElapsedTimer timer;
        timer.start();
        QProcess bison;
        bison.start("bison", {"-Wnone", "-fsyntax-only", file});
        if (!bison.waitForFinished(-1) || bison.exitCode() != 0) return 0;
        times.all.push_back(milliseconds(timer));
    }
    return times.median();
}

// In the manner of SQL: many commands, and many keywords that may also be names.
std::string command_language(int count) {
    std::string tokens = "%token NAME";
    std::string commands = "command: %empty";
    std::string names = "name: NAME";
    for (int at = 0; at < count; ++at) {
        tokens += fmt::format(" K{0} C{0}", at);
        commands += fmt::format("\n| C{0} name K{0} list | C{0} '(' sum ')' K{0} name", at);
        names += fmt::format(" | K{}", at);
    }
    return fmt::format(
        "{}\n%%\nscript: command | script ';' command;\n{};\n{};\nlist: sum | list ',' sum;\nsum: name | sum '+' "
        "name;\n",
        tokens, commands, names);
}

void run(const bench::Arguments& arguments) {
    const bool tiny = arguments.tiny;
    const QTemporaryDir scratch;

    QSettings::setPath(QSettings::IniFormat, QSettings::UserScope, scratch.path());
    qputenv("XDG_DATA_HOME", scratch.path().toLocal8Bit());
    const auto written = [&](const char* name, const std::string& text) {
        write_file(scratch.filePath(name).toStdString(), text);
        return scratch.filePath(name);
    };
    QStringList files;
    for (const std::string& file : arguments.files) files << QString::fromStdString(file);
    if (files.isEmpty()) files << written("commands.y", command_language(tiny ? 3 : 600));
    for (const QString& file : files) {
        const double bison = bison_time(file, tiny ? 1 : 5);
        WindowBench bench(file, tiny);
        if (!bench.workbench().analysis().lr) throw Failure(file.toStdString() + " has no LR table");
        fmt::print("{}: {} states; Bison takes {:.0f} ms\n", file.section('/', -1).toStdString(),
                   bench.workbench().analysis().lr->state_count(), bison);
        bench.keystrokes(bison);
        bench.scrolling();
        bench.neighbourhoods(bison);
        bench.tasks();
    }
    fmt::print("Traces of sums\n");
    WindowBench sums(written("sums.bnf", "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id\n"), tiny);
    for (const std::size_t tokens : {10'000, 100'000}) sums.trace(tiny ? tokens / 1'000 : tokens);
}

}  // namespace
}  // namespace viable::ui

int main(int argc, char* argv[]) {
    const viable::ui::TimedApplication application(argc, argv);
    viable::ui::prepare_application();
    int status = 0;
    try {
        viable::ui::run({argc, argv});
    } catch (const viable::Failure& failure) {
        fmt::print(stderr, "bench-window: {}\n", failure.what());
        status = 1;
    }
    viable::ui::Job::wait_for_threads();
    return status;
}
