// The window when the disk, its own files or its helper let it down: nothing is lost, and a message says why.
#include <gmock/gmock.h>

#include <QAction>
#include <QDir>
#include <QSettings>

#ifdef Q_OS_UNIX
#include <sys/stat.h>
#endif

#include "core/support/files.hpp"
#include "tests/helpers/full_disk.hpp"
#include "tests/ui/workbench_fixture.hpp"
#include "ui/document/document.hpp"
#include "ui/graph/graph_canvas.hpp"
#include "ui/shell/main_window.hpp"
#include "ui/theme/theme.hpp"
#include "ui/widgets/code_edit.hpp"
#include "ui/widgets/sheet.hpp"

namespace viable::test {
namespace {

using ::testing::AllOf;
using ::testing::HasSubstr;
using ::testing::Not;

class Faults : public WorkbenchTest {
protected:
    ~Faults() override { qunsetenv("VIABLE_HELPERS"); }

    QStringList keep_unsaved() const { return dynamic_cast<ui::MainWindow&>(window()).keep_unsaved(); }
    std::string graph_message() const { return canvas().accessibleDescription().toStdString(); }

    void use_layout_script(const std::string& commands) {
        const QString script = QString::fromStdString(folder.write("viable-layout", "#!/bin/sh\n" + commands + '\n'));
        QFile::setPermissions(script, QFile::ReadOwner | QFile::WriteOwner | QFile::ExeOwner);
        qputenv("VIABLE_HELPERS", folder.path().c_str());
    }
};

TEST_F(Faults, DamagedAndNewerSampleFilesAreReportedAndLeftAlone) {
    for (const auto& [name, bytes, reason] :
         {std::tuple("damaged.bnf", "{ not json", "line 1"), {"newer.bnf", R"({"schema": 99})", "newer Viable"}}) {
        const std::string samples = folder.write(companion_path(name), bytes);
        open_grammar("S -> a\n", name);
        EXPECT_THAT(notices(), AllOf(HasSubstr(companion_path(name)), HasSubstr(reason), Not(HasSubstr(".."))));
        shortcut("Ctrl+K");
        EXPECT_THAT(notices(), AllOf(HasSubstr("samples are not saved"), Not(HasSubstr(".."))));
        EXPECT_TRUE(window().isWindowModified());
        EXPECT_EQ(read_file(samples), bytes);
    }
}

TEST_F(Faults, UnsavedSamplesSurviveAKillAndJoinThoseOfTheMendedFile) {
    const std::string samples = folder.write("grammar.bnf.viable", "{ not json");
    const std::string path = open_grammar("S -> a\n");
    shortcut("Ctrl+K");
    EXPECT_EQ(keep_unsaved(), QStringList{"grammar.bnf"});
    restart();
    write_file(samples, write_companion({{{"older", "a a", false}}}));
    wait_until([&] { return !window().isWindowModified(); });
    EXPECT_EQ(load_companion(path).samples, (std::vector<Sample>{{"Sample 1", "a"}, {"older", "a a", false}}));
}

TEST_F(Faults, DamagedSettingsAreReportedAndTheRestAreUsed) {
    QDir().mkpath(QString::fromStdString(folder.path("other/viable")));
    folder.write("other/viable/viable.ini",
                 "[look]\nscale=nan\ndark=true\n[layout]\nwindow=@ByteArray(junk)\ndocks=7\nno sign\n");
    QSettings::setPath(QSettings::IniFormat, QSettings::UserScope, QString::fromStdString(folder.path("other")));
    restart();
    EXPECT_THAT(notices(), HasSubstr("viable.ini is damaged"));
    EXPECT_EQ(ui::text_scale(), 1);
    EXPECT_TRUE(ui::theme().dark && find("gallery").isVisible());
}

TEST_F(Faults, NumbersAreWrittenOneWayInAnyLocale) {
    EXPECT_EQ(QString("%L1 %L2").arg(6221).arg(0.5), "6,221 0.5");
}

TEST_F(Faults, ACopyPastTheLimitIsRefused) {
    EXPECT_THROW(ui::sheet_text({}, std::vector<int>(100'000), std::vector<int>(1'000)), LimitExceeded);
}

#ifdef Q_OS_UNIX
TEST_F(Faults, AFullDiskLeavesTheOldFileAndSaysWhatIsNotKept) {
    const std::string path = open_grammar(expressions);
    {
        const FullDisk full;
        append_text("# mine");
        wait_until([&] { return !notices().empty(); });
        trigger("save");
        trigger("dark-theme");
    }
    EXPECT_THAT(notices(), AllOf(HasSubstr("would not survive a crash"), HasSubstr("grammar.bnf is not saved"),
                                 HasSubstr("settings are not saved")));
    EXPECT_EQ(read_file(path), expressions);
    trigger("save");
    EXPECT_EQ(read_file(path), expressions + "# mine");
}

TEST_F(Faults, OnAFullDiskTheWindowWillNotEndWithUnsavedText) {
    open_grammar(expressions);
    append_text("# mine");
    bool refused = false;
    try {
        const FullDisk full;
        keep_unsaved();
    } catch (const Failure&) {
        refused = true;
    }
    EXPECT_TRUE(refused);
    EXPECT_THAT(notices(), HasSubstr("stays open"));
}

TEST_F(Faults, WorkIsRecoveredOnAFullDisk) {
    open_grammar(expressions);
    append_text("# mine");
    keep_unsaved();
    {
        const FullDisk full;
        restart();
    }
    EXPECT_EQ(editor_text(), expressions + "# mine");
    trigger("save");
    EXPECT_FALSE(has_recovery_copy("# mine"));
}

TEST_F(Faults, APipeIsNeverWaitedFor) {
    ASSERT_EQ(mkfifo(folder.path("pipe.bnf").c_str(), 0600), 0);
    ASSERT_EQ(mkfifo(folder.path("grammar.bnf.viable").c_str(), 0600), 0);
    open_file(folder.path("pipe.bnf"));
    open_grammar(expressions);
    EXPECT_THAT(notices(), AllOf(HasSubstr("pipe.bnf is not a file"), HasSubstr("grammar.bnf.viable is not a file")));
    EXPECT_EQ(editor_text(), expressions);
}

TEST_F(Faults, AMissingOrKilledLayoutProgramIsNamedAndCanBeTriedAgain) {
    qputenv("VIABLE_HELPERS", folder.path().c_str());
    open_grammar(expressions);
    EXPECT_THAT(graph_message(), AllOf(HasSubstr("viable-layout"), HasSubstr("missing")));
    use_layout_script("kill -KILL $$");
    trigger("graph-centre");
    EXPECT_THAT(graph_message(), AllOf(HasSubstr("viable-layout"), HasSubstr("killed")));
    qunsetenv("VIABLE_HELPERS");
    trigger("graph-centre");
    EXPECT_TRUE(canvas().live());
}

TEST_F(Faults, AHangingLayoutProgramHoldsUpNothingElse) {
    const std::string path = open_grammar(expressions);
    use_layout_script("touch \"$0.started\"; exec sleep 600");
    editor().append("F -> num\n");
    wait_until([&] { return QFile::exists(QString::fromStdString(folder.path("viable-layout.started"))); });
    EXPECT_THAT(text_of("status-counts"), HasSubstr("13 states"));
    find<QAction>("save").trigger();
    wait_until([&] { return !window().isWindowModified(); });
    EXPECT_TRUE(canvas().busy());
    EXPECT_EQ(read_file(path), expressions + "F -> num\n");
}
#endif

}  // namespace
}  // namespace viable::test
