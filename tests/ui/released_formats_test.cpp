// Settings and recovery copies as release 0.1 wrote them; see tests/released.
#include <gmock/gmock.h>

#include <QAbstractButton>
#include <QAbstractItemView>
#include <QAction>
#include <QComboBox>
#include <QDockWidget>
#include <QLineEdit>
#include <QMainWindow>
#include <QSettings>

#include "core/support/files.hpp"
#include "tests/ui/workbench_fixture.hpp"
#include "ui/theme/theme.hpp"

namespace viable::test {
namespace {

class ReleasedFiles : public WorkbenchTest {
protected:
    ReleasedFiles() {
        for (const std::string name : {"lists.bnf", "lists.bnf.viable", "sums.bnf"}) put(name, name);
    }

    void put(const std::string& name, const std::string& place) const {
        const QString text = QString::fromStdString(read_file(source_path("tests/released/files/" + name)));
        folder.write(place, QString(text).replace("/FOLDER", QString::fromStdString(folder.path())).toStdString());
    }

    // The places are part of the format.
    void start_with_settings() {
        put("viable.ini", ".settings/viable/viable.ini");
        QSettings().sync();
        restart();
    }
    void start_with_copy(const std::string& name) {
        put(name, ".data/viable/viable/recovery/0123456789abcdef0123456789abcdef.json");
        restart();
    }
};

TEST_F(ReleasedFiles, SettingsKeepTheLookAndTheLayout) {
    open_file(folder.path("lists.bnf"));
    const auto editor_width = [this] {
        return 100 * find("editors").width() / (find("editors").width() + find("graph").width());
    };
    ASSERT_LT(editor_width(), 45);
    ASSERT_FALSE(ui::theme().dark || find("outline").isVisible());

    start_with_settings();
    open_file(folder.path("lists.bnf"));
    EXPECT_EQ(notices(), "");
    EXPECT_TRUE(ui::theme().dark);
    EXPECT_EQ(ui::text_scale(), 1.125);
    EXPECT_TRUE(find<QAction>("move-panels").isChecked());
    EXPECT_NEAR(editor_width(), 54, 1);
    EXPECT_FALSE(find("state").isVisible());
    EXPECT_TRUE(find("outline").isVisible());
    const QVariant docks = QSettings().value("layout/docks");
    trigger("quit");
    EXPECT_EQ(QSettings().value("layout/docks"), docks);
}

TEST_F(ReleasedFiles, ADockThatWasMovedKeepsItsSideInWrite) {
    QMainWindow old;
    for (const QString pane : {"trace", "conflicts"}) {
        auto* dock = new QDockWidget(&old);
        dock->setObjectName(pane + "-dock");
        old.addDockWidget(pane == "trace" ? Qt::RightDockWidgetArea : Qt::BottomDockWidgetArea, dock);
    }
    QSettings().setValue("layout/docks", old.saveState());
    restart();
    open_file(folder.path("lists.bnf"));
    EXPECT_TRUE(find<QAction>("task-write").isChecked() && find("trace").isVisible());
    EXPECT_GT(find("trace").mapTo(&window(), QPoint()).x(), find("graph").mapTo(&window(), QPoint()).x());
}

TEST_F(ReleasedFiles, SettingsKeepRecentFilesAndPracticeAnswers) {
    start_with_settings();
    trigger("show-gallery");
    EXPECT_TRUE(find("recent-sums.bnf").isVisible());
    click(find("recent-lists.bnf"));
    EXPECT_EQ(editor_text(), "S -> ( L ) | id\nL -> S L | ε\n");

    trigger("learn-practice");
    EXPECT_EQ(find<QLineEdit>("practice-student").text(), "åsa Berg");
    EXPECT_EQ(cell("practice-table", 0, 0), "no");
    EXPECT_EQ(cell("practice-table", 1, 0), "yes");
    find<QComboBox>("practice-part").setCurrentText("FIRST sets");
    settle();
    EXPECT_EQ(cell("practice-table", 0, 0), "{(, id}");
    EXPECT_EQ(cell("practice-table", 1, 0), "( id");
}

TEST_F(ReleasedFiles, ARecoveryCopyOfAFileComesBackWithItsSamples) {
    const std::string on_disk = read_file(folder.path("lists.bnf"));
    start_with_copy("recovery-titled.json");
    EXPECT_EQ(editor_text(), on_disk + "# not saved");
    EXPECT_THAT(window().windowTitle().toStdString(), testing::HasSubstr("lists.bnf"));
    EXPECT_TRUE(window().isWindowModified());
    EXPECT_EQ(rows("samples-list"), 4);
    EXPECT_EQ(read_file(folder.path("lists.bnf")), on_disk);
}

TEST_F(ReleasedFiles, ARecoveryCopyOfAnUntitledGrammarComesBackWithItsSamples) {
    start_with_copy("recovery-untitled.json");
    EXPECT_EQ(editor_text(), "P -> a P b | c");
    EXPECT_THAT(window().windowTitle().toStdString(), testing::HasSubstr("Untitled"));
    EXPECT_TRUE(window().isWindowModified());
    ASSERT_EQ(rows("samples-list"), 1);
    EXPECT_EQ(cell("samples-list", 0, column_named("samples-list", "Name")), "Sample 1");
    EXPECT_EQ(cell("samples-list", 0, column_named("samples-list", "Input")), "a c b");
}

}  // namespace
}  // namespace viable::test
