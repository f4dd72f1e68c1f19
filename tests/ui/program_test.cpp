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

    QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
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

TEST_F(Program, MarginMarksKeepTheirPlaceAtAnyScale) {
    const QString grammar = QString::fromStdString(folder.write("sum.bnf", "S -> E\n\nE -> E + E\nE -> n\n"));
    const QString file = QString::fromStdString(folder.path("window.png"));
    // Of the red mark of the conflict, in the window's own units.
    const auto mark_at = [&](double scale) {
        environment.insert("QT_SCALE_FACTOR", QString::number(scale));
        EXPECT_EQ(run({grammar, "--state", "0", "--size", "1280x720", "--theme", "light", "--screenshot", file}), 0);
        const QImage picture(file);
        QRect red;
        for (int y = 0; y < 200 * scale; ++y) {
            for (int x = 0; x < 45 * scale; ++x) {
                const QColor colour = picture.pixelColor(x, y);
                if (colour.red() > 2 * std::max(colour.green(), colour.blue())) red |= QRect(x, y, 1, 1);
            }
        }
        EXPECT_FALSE(red.isEmpty());
        return QRectF(red.topLeft() / scale, QSizeF(red.size()) / scale);
    };
    const QRectF plain = mark_at(1);
    for (const double scale : {1.5, 2.0}) {
        const QRectF scaled = mark_at(scale);
        EXPECT_NEAR(scaled.center().x(), plain.center().x(), 2) << scale;
        EXPECT_NEAR(scaled.center().y(), plain.center().y(), 2) << scale;
        EXPECT_NEAR(scaled.height(), plain.height(), 2) << scale;
    }
}

#ifdef Q_OS_LINUX
TEST_F(Program, WithNoUsableDisplayItSaysSoAndStillTakesAPicture) {
    const QString picture = QString::fromStdString(folder.path("window.png"));
    const QString no_socket = QString::fromStdString(folder.path("no-compositor"));
    for (const char* name : {"DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"}) environment.remove(name);
    EXPECT_EQ(run({}), 2);
    EXPECT_THAT(errors, HasSubstr("there is no display"));

    environment.insert("WAYLAND_DISPLAY", no_socket);
    EXPECT_EQ(run({}), 2);
    EXPECT_THAT(errors, ::testing::AllOf(HasSubstr("no-compositor"), HasSubstr("qt6-wayland")));
    EXPECT_EQ(run({"--screenshot", picture}), 0);
    EXPECT_FALSE(QImage(picture).isNull());

    environment.insert("QT_QPA_PLATFORM", "no-such-plugin");
    EXPECT_EQ(run({}), 2);
    EXPECT_THAT(errors, HasSubstr("no-such-plugin"));
}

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
