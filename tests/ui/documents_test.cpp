#include <gmock/gmock.h>
#include <QDir>
#include <filesystem>

#include <QAbstractButton>
#include <QAction>
#include <QApplication>
#include <QDropEvent>
#include <QFileDialog>
#include <QMessageBox>
#include <QMimeData>
#include <QTabBar>

#include "core/support/files.hpp"
#include "core/support/limits.hpp"
#include "tests/ui/workbench_fixture.hpp"
#include "ui/document/document.hpp"
#include "ui/widgets/code_edit.hpp"

namespace viable::test {
namespace {

using ::testing::HasSubstr;

class Documents : public WorkbenchTest {
protected:
    int open_count() const { return find<QTabBar>("document-tabs").count() - 1; }
};

TEST_F(Documents, BadFilesGetAMessageAndHarmNothing) {
    open_grammar(expressions);
    append_text("# mine");
    open_file(folder.path("missing.bnf"));
    open_file(folder.write("picture.bnf", std::string("\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\1\0", 20)));
    open_file(folder.path());
    EXPECT_THAT(notices(),
                ::testing::AllOf(HasSubstr("missing.bnf"), HasSubstr("picture.bnf"), HasSubstr("is not a file")));
    EXPECT_EQ(editor_text(), expressions + "# mine");
    open_grammar("", "empty.bnf");
    EXPECT_EQ(rows("problems"), 1);
    type(editor(), "S -> a");
    EXPECT_EQ(rows("problems"), 0);
}

TEST_F(Documents, ProblemsListConflictsFirstAndUnusedTokensLast) {
    open_grammar("%token A B N\n%%\ne: e '+' e | N ;\nidle: N ;\n", "sums.y");
    ASSERT_EQ(rows("problems"), 5);
    EXPECT_THAT(cell("problems", 0, 2), testing::StartsWith("the LALR(1) table has 1 conflict"));
    EXPECT_THAT(cell("problems", 4, 2), testing::StartsWith("the token B is declared, but no rule uses it"));
}

TEST_F(Documents, SaveKeepsEncodingAndLineEnds) {
    const std::string path = open_grammar("S -> caf\xe9\r\n");
    append_text("S -> é\n");
    EXPECT_TRUE(window().isWindowModified());
    shortcut("Ctrl+S");
    EXPECT_EQ(read_file(path), "S -> caf\xe9\r\nS -> \xe9\r\n");
    EXPECT_FALSE(window().isWindowModified());

    append_text("S -> ε");
    shortcut("Ctrl+S");
    EXPECT_EQ(read_file(path), "S -> caf\xe9\r\nS -> \xe9\r\n");
    click(find("save-as-utf8"));
    EXPECT_EQ(read_file(path), "S -> café\r\nS -> é\r\nS -> ε");
}

TEST_F(Documents, FailedSaveIsReportedAndKeepsTheText) {
    QDir().mkdir(QString::fromStdString(folder.path("gone")));
    open_grammar(expressions, "gone/grammar.bnf");
    append_text("# mine");
    QDir(QString::fromStdString(folder.path("gone"))).removeRecursively();
    wait_until([&] { return !notices().empty(); });
    EXPECT_THAT(notices(), HasSubstr("no longer on disk"));
    trigger("close");
    answer(QMessageBox::Save);
    EXPECT_THAT(notices(), HasSubstr("is not saved"));
    ASSERT_EQ(open_count(), 1);
    click(find("save-elsewhere"));
    choose_file("save-dialog", folder.path("naïve copy.bnf"));
    EXPECT_EQ(read_file(folder.path("naïve copy.bnf")), expressions + "# mine");
}

TEST_F(Documents, ReadOnlyFileIsReportedAndLeftAsItWas) {
    const std::string path = open_grammar(expressions);
    QFile::setPermissions(QString::fromStdString(path), QFile::ReadOwner);
    if (QFileInfo(QString::fromStdString(path)).isWritable()) GTEST_SKIP() << "this user may write any file";
    append_text("# mine");
    trigger("save");
    EXPECT_THAT(notices(), HasSubstr("is not saved"));
    EXPECT_EQ(read_file(path), expressions);
    EXPECT_TRUE(window().isWindowModified());
}

TEST_F(Documents, ClosingAsksBeforeLosingEdits) {
    const std::string first = open_grammar(expressions, "first.bnf");
    append_text("# one");
    const std::string second = open_grammar(expressions, "second.bnf");
    append_text("# two");
    trigger("quit");
    answer(QMessageBox::Cancel);
    EXPECT_EQ(open_count(), 2);
    trigger("quit");
    answer(QMessageBox::Save);
    answer(QMessageBox::Discard);
    EXPECT_FALSE(window().isVisible());
    EXPECT_EQ(read_file(first), expressions + "# one");
    EXPECT_EQ(read_file(second), expressions);
    EXPECT_FALSE(has_recovery_copy("# two"));
}

TEST_F(Documents, EditsSurviveAKill) {
    const std::string path = open_grammar(expressions);
    append_text("# not saved");
    wait_until([&] { return has_recovery_copy("# not saved"); });
    restart();
    EXPECT_EQ(editor_text(), expressions + "# not saved");
    EXPECT_THAT(notices(), HasSubstr("recovered"));
    EXPECT_EQ(read_file(path), expressions);
    trigger("save");
    EXPECT_EQ(read_file(path), expressions + "# not saved");
    EXPECT_FALSE(has_recovery_copy("# not saved"));
}

TEST_F(Documents, ChangeOnDiskIsLoadedUnlessThereAreEdits) {
    const std::string path = open_grammar("S -> a\n");
    write_file(path, "S -> b\n");
    wait_until([&] { return editor_text() == "S -> b\n"; });
    EXPECT_FALSE(window().isWindowModified());
    append_text("# mine");
    write_file(path, "S -> c\n");
    wait_until([&] { return !notices().empty(); });
    EXPECT_EQ(editor_text(), "S -> b\n# mine");
    click(find("reload"));
    EXPECT_EQ(editor_text(), "S -> c\n");
    trigger("undo");
    EXPECT_EQ(editor_text(), "S -> b\n# mine");
}

TEST_F(Documents, OpenByDialogDropAndRecentList) {
    const std::string chosen = folder.write("chosen.bnf", dangling_else);
    trigger("open");
    choose_file("open-dialog", chosen);
    EXPECT_EQ(editor_text(), dangling_else);

    QMimeData files;
    files.setUrls({QUrl::fromLocalFile(QString::fromStdString(folder.write("dropped.bnf", expressions)))});
    QDragEnterEvent enter({20, 20}, Qt::CopyAction, &files, Qt::LeftButton, {});
    QApplication::sendEvent(editor().viewport(), &enter);
    QDropEvent drop({20, 20}, Qt::CopyAction, &files, Qt::LeftButton, {});
    QApplication::sendEvent(editor().viewport(), &drop);
    settle();
    EXPECT_EQ(editor_text(), expressions);
    open_file(chosen);
    EXPECT_EQ(open_count(), 2);

    restart();
    trigger("show-gallery");
    click(find("recent-dropped.bnf"));
    EXPECT_EQ(editor_text(), expressions);
}

TEST_F(Documents, AFileThatTheDesktopHandsOverIsOpened) {
    QFileOpenEvent request(QString::fromStdString(folder.write("du Finder é.bnf", expressions)));
    QApplication::sendEvent(QApplication::instance(), &request);
    settle();
    EXPECT_EQ(editor_text(), expressions);
}

TEST_F(Documents, TheSamplesFileOpensItsGrammar) {
    const std::string grammar = folder.write("mes règles.y", "%%\ns: 'a';\n");
    save_companion(grammar, {{{"one", "a"}}});
    open_file(companion_path(grammar));
    EXPECT_EQ(workbench().document()->name(), "mes règles.y");
    EXPECT_EQ(workbench().document()->companion().samples.size(), 1U);
    open_file(folder.write("alone.y.viable", "{}"));
    EXPECT_THAT(notices(), HasSubstr("holds the samples of alone.y, which is not beside it."));
    EXPECT_EQ(open_count(), 1);
}

TEST_F(Documents, AFilePastTheLimitIsRefusedByName) {
    const std::string path = folder.write("huge.bnf", "");
    std::filesystem::resize_file(path, limits::file_bytes + 1);
    open_file(path);
    EXPECT_THAT(notices(), ::testing::AllOf(HasSubstr("huge.bnf"), HasSubstr("64 MB")));
    open_grammar("S -> a\n#" + std::string(4U << 20U, 'x'), "wide.bnf");
    EXPECT_THAT(notices(), HasSubstr("wide.bnf: line 2 is longer than the editor's limit of 4 MB"));
    EXPECT_EQ(open_count(), 0);
}

TEST_F(Documents, TypingDuringASaveStaysUnsaved) {
    const std::string path = open_grammar("S -> a\n");
    append_text("# one");
    find<QAction>("save").trigger();
    editor().append(" two");
    settle();
    EXPECT_EQ(read_file(path), "S -> a\n# one");
    EXPECT_TRUE(window().isWindowModified());
}

TEST_F(Documents, QuittingWaitsForASave) {
    const std::string path = open_grammar("S -> a\n");
    append_text("# mine");
    find<QAction>("save").trigger();
    trigger("quit");
    EXPECT_FALSE(window().isVisible());
    EXPECT_EQ(read_file(path), "S -> a\n# mine");
}

TEST_F(Documents, SamplesOfADeletedGrammarAreSavedWithIt) {
    save_companion(folder.path("grammar.bnf"), {{{"one", "a"}}});
    const std::string path = open_grammar("S -> a\n");
    std::filesystem::remove(path);
    std::filesystem::remove(companion_path(path));
    wait_until([&] { return window().isWindowModified(); });
    trigger("save");
    EXPECT_EQ(load_companion(path).samples.size(), 1U);
}

TEST_F(Documents, SavedExampleTakesItsSamplesAlong) {
    click(find("example-expressions.bnf"));
    EXPECT_FALSE(window().isWindowModified());
    trigger("save");
    choose_file("save-dialog", folder.path("mine.bnf"));
    EXPECT_FALSE(load_companion(folder.path("mine.bnf")).samples.empty());
    EXPECT_EQ(workbench().document()->name(), "mine.bnf");
}

}  // namespace
}  // namespace viable::test
