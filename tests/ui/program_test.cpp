// viable-gui as a process of its own.
#include <gmock/gmock.h>

#include <QCoreApplication>
#include <QDir>
#include <QImage>
#include <QProcess>
#include <csignal>

#include "tests/ui/workbench_fixture.hpp"

namespace viable::test {
namespace {

using ::testing::HasSubstr;

class Program : public WorkbenchTest {
protected:
    void launch(const QStringList& arguments) {
        QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
        environment.insert("XDG_CONFIG_HOME", QString::fromStdString(folder.path(".settings")));
        process.setProcessEnvironment(environment);
        process.start(QCoreApplication::applicationDirPath() + "/viable-gui", arguments);
    }

    // -1 if it crashed.
    int finish() {
        process.waitForFinished(120'000);
        errors = process.readAllStandardError().toStdString();
        return process.exitStatus() == QProcess::NormalExit ? process.exitCode() : -1;
    }

    int run(const QStringList& arguments) {
        launch(arguments);
        return finish();
    }

    QProcess process;
    std::string errors;
};

TEST_F(Program, SavesAScreenshotAndRefusesMistakes) {
    const QString grammar = QString::fromStdString(folder.write("deux mots é.bnf", expressions));
    const QString picture = QString::fromStdString(folder.path("la fenêtre.png"));
    EXPECT_EQ(run({"missing.bnf", "--screenshot", picture}), 2);
    EXPECT_THAT(errors, HasSubstr("missing.bnf"));
    EXPECT_EQ(run({grammar, "--state", "x", "--screenshot", picture}), 2);
    EXPECT_FALSE(QFile::exists(picture));
    EXPECT_EQ(run({grammar, "--state", "4", "--text", "id + id", "--size", "1280x720", "--screenshot", picture}), 0);
    EXPECT_EQ(QImage(picture).size(), QSize(1280, 720));
}

#ifdef Q_OS_LINUX
// There is no way to type into the other process, but its text is unsaved once the file is gone.
TEST_F(Program, ASignalEndsItAndKeepsUnsavedText) {
    for (const int number : {SIGINT, SIGTERM, SIGHUP}) {
        const std::string text = "S -> signal" + std::to_string(number) + " end";
        const std::string name = std::to_string(number) + ".bnf";
        const QString grammar = QString::fromStdString(folder.write(name, text));
        const QString settings = QString::fromStdString(folder.path(".settings/viable/viable.ini"));
        QFile::remove(settings);
        std::signal(number, SIG_DFL);  // a shell has its background jobs ignore SIGINT
        launch({grammar});
        wait_until([&] { return QFile::exists(settings); });  // the file is among the recent ones
        QFile::remove(grammar);
        wait_until([&] { return has_recovery_copy(text); });
        kill(static_cast<pid_t>(process.processId()), number);
        EXPECT_EQ(finish(), 128 + number);
        EXPECT_THAT(errors, HasSubstr(name + " are kept"));
    }
    restart();
    EXPECT_THAT(notices(), HasSubstr(std::to_string(SIGINT) + ".bnf were recovered"));
    EXPECT_THAT(editor_text(), ::testing::StartsWith("S -> signal"));
}
#endif

}  // namespace
}  // namespace viable::test
