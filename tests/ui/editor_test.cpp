#include <gmock/gmock.h>
#include <QClipboard>

#include <QAbstractItemView>
#include <QApplication>
#include <QHelpEvent>
#include <QInputDialog>
#include <QMenu>
#include <QStatusBar>
#include <QTest>
#include <QToolTip>

#include "tests/ui/workbench_fixture.hpp"
#include "ui/document/document.hpp"
#include "ui/editor/grammar_editor.hpp"

namespace viable::test {
namespace {

using ::testing::HasSubstr;
using ui::CodeEdit;

class Editor : public WorkbenchTest {
protected:
    long place(const std::string& text) const { return static_cast<long>(editor_text().find(text)); }
    long style_at(const std::string& text) const { return editor().send(CodeEdit::SCI_GETSTYLEAT, place(text)); }
    bool has_marker(int line, ui::Annotations::Marker marker) const {
        return (editor().markersAtLine(line) >> marker & 1U) != 0;
    }
    std::string hover_at(std::size_t offset) const {
        const QPoint at = editor().point_of(offset) + QPoint(2, 4);
        QHelpEvent hover(QEvent::ToolTip, at, editor().viewport()->mapToGlobal(at));
        QApplication::sendEvent(editor().viewport(), &hover);
        std::string shown = QToolTip::text().toStdString();
        for (QWidget* tip : QApplication::topLevelWidgets()) {
            if (tip->windowType() == Qt::ToolTip) delete tip;  // hiding it would take a moment
        }
        return shown;
    }

    void rename_to(const QString& name) {
        trigger("rename");
        auto& dialog = find<QInputDialog>("rename-dialog");
        dialog.setTextValue(name);
        dialog.accept();
        settle();
    }
};

TEST_F(Editor, ColoursEachNotation) {
    open_grammar("# note\nSum -> Sum plus Term | Term\nTerm -> id\n");
    EXPECT_EQ(style_at("note"), ui::Colouring::comment);
    EXPECT_EQ(style_at("Sum"), ui::Colouring::left_side);
    EXPECT_EQ(style_at("Term"), ui::Colouring::nonterminal);
    EXPECT_EQ(style_at("plus"), ui::Colouring::terminal);
    open_grammar("%token NUM\n%%\nsum: NUM { act(); } | broken ;\n", "sum.y");
    EXPECT_EQ(style_at("%token"), ui::Colouring::directive);
    EXPECT_EQ(style_at("act"), ui::Colouring::action);
}

TEST_F(Editor, ColoursALongTextToItsEnd) {
    open_grammar("S -> a\n" + QString("# some words\n").repeated(200'000).toStdString() + "Last -> b\n");
    const long last = place("Last");
    wait_until([&] { return editor().send(CodeEdit::SCI_GETSTYLEAT, last) != ui::Colouring::plain; });
    EXPECT_EQ(style_at("Last"), ui::Colouring::left_side);
}

TEST_F(Editor, ErrorIsUnderlinedAndTheLastGoodResultStays) {
    open_grammar("%%\ns: 'a' s | 'b';\n", "small.y");
    const LrTablePtr good = workbench().analysis().lr;
    workbench().apply_edits({{make_span(place("'b'"), place(";")), "missing"}}, *workbench().analysis().source);
    settle();
    EXPECT_NE(editor().send(CodeEdit::SCI_INDICATORVALUEAT, CodeEdit::error, place("missing")), 0);
    EXPECT_TRUE(has_marker(1, ui::Annotations::error_marker));
    EXPECT_EQ(workbench().analysis().lr, good);
    EXPECT_TRUE(find("stale-mark").isVisible());
    click(find("stale-mark"));
    EXPECT_EQ(editor().selectedText(), "missing");
    EXPECT_EQ(cell("problems", 0, 0), "2:12");
    shortcut("Ctrl+Z");
    EXPECT_FALSE(find("stale-mark").isVisible());
    EXPECT_FALSE(has_marker(1, ui::Annotations::error_marker));
}

TEST_F(Editor, TypingDuringAnAnalysisEndsWithTheLastText) {
    open_grammar(many_commands(300));
    press(editor(), Qt::Key_End, Qt::ControlModifier);
    for (const char key : std::string("S -> p q | p q r")) {
        QTest::keyClick(&editor(), key);
        QCoreApplication::processEvents();
    }
    settle();
    EXPECT_FALSE(workbench().stale());
    EXPECT_EQ(workbench().analysis().source->text(), editor_text());
    EXPECT_EQ(workbench().analysis().grammar->rule_count(), 303U);
}

TEST_F(Editor, MarginMarksTheRulesInConflictAndLeadsToIt) {
    open_grammar(dangling_else);
    EXPECT_TRUE(has_marker(0, ui::Annotations::conflict_marker));
    EXPECT_TRUE(has_marker(1, ui::Annotations::conflict_marker));
    EXPECT_FALSE(has_marker(2, ui::Annotations::conflict_marker));
    workbench().select({.state = StateId(0)});
    QTest::mouseClick(editor().viewport(), Qt::LeftButton, {}, {editor().marginWidth(0) + 4, 5});
    settle();
    EXPECT_EQ(workbench().selection().conflict, 0U);
    EXPECT_EQ(selected_state(), state_after("if e then S"));
}

TEST_F(Editor, HoverShowsSetsAsText) {
    open_grammar("<b> -> <i> <b> | x\n");
    EXPECT_THAT(hover_at(1), ::testing::AllOf(HasSubstr("FIRST"), HasSubstr("&lt;b&gt;")));
}

TEST_F(Editor, GoesToDefinitionUsesAndState) {
    open_grammar(expressions);
    click_text("* F", 2);
    EXPECT_EQ(workbench().selection().symbol, symbol("F"));
    shortcut("Ctrl+I");
    EXPECT_EQ(selected_state(), state_after("T *"));
    shortcut("F12");
    EXPECT_EQ(editor().selected().begin, expressions.find("F ->"));
    shortcut("Shift+F12");
    ASSERT_EQ(rows("uses"), 3);
    EXPECT_EQ(cell("uses", 0, 1), "in T");
    click_row(find<QAbstractItemView>("uses"), 1);
    EXPECT_EQ(editor().selected().begin, expressions.find("F\n"));
}

TEST_F(Editor, RenameIsOneUndoStepAndRefusesAClash) {
    open_grammar(expressions);
    click_text("T ->");
    rename_to("F");
    EXPECT_THAT(notices(), HasSubstr("already has a symbol F"));
    rename_to("Term");
    EXPECT_EQ(editor_text(), "E -> E + Term | Term\nTerm -> Term * F | F\nF -> ( E ) | id\n");
    trigger("undo");
    EXPECT_EQ(editor_text(), expressions);
}

TEST_F(Editor, APatternFollowsItsTerminalThroughUndoAndRedo) {
    const std::string grammar = folder.write("sum.bnf", "S -> S + num | num\n");
    save_companion(grammar, {.token_table = {{{"num", "[0-9]+"}}}});
    open_file(grammar);
    const auto expect_name = [this](const std::string& name) {
        EXPECT_EQ(editor_text(), "S -> S + " + name + " | " + name + "\n");
        EXPECT_EQ(workbench().document()->companion().token_table.tokens.at(0).terminal, name);
    };
    click_text("num");
    rename_to("digits");
    expect_name("digits");
    trigger("undo");
    expect_name("num");
    EXPECT_FALSE(window().isWindowModified());
    trigger("redo");
    expect_name("digits");
}

TEST_F(Editor, CompletesNamesButReturnStillEndsALine) {
    open_grammar("list -> statement | list statement\nstatement -> x\n");
    append_text("list -> sta");
    press(editor(), Qt::Key_Tab);
    type(editor(), " y\nlist -> stat\n");
    EXPECT_THAT(editor_text(), ::testing::EndsWith("list -> statement y\nlist -> stat\n"));
}

TEST_F(Editor, FindsAndReplaces) {
    open_grammar("S -> id , ID | idle | id\n");
    shortcut("Ctrl+H");
    type(find("find-text"), "id");
    EXPECT_EQ(text_of("find-count"), "1/4");
    click(find("find-case"));
    click(find("find-words"));
    shortcut("F3");
    EXPECT_EQ(text_of("find-count"), "2/2");
    type(find("replace-text"), "idé");
    click(find("replace-all"));
    EXPECT_EQ(editor_text(), "S -> idé , ID | idle | idé\n");
    press(find("find-text"), Qt::Key_Escape);
    EXPECT_FALSE(find("find-bar").isVisible());
}

TEST_F(Editor, PastedTextIsWhatAFileCanHold) {
    using namespace std::string_literals;
    open_grammar("");
    QApplication::clipboard()->setText(QString::fromStdString("S -> a\r\nS -> \0b\rS -> x"s));
    shortcut("Ctrl+V");
    shortcut("Ctrl+H");
    type(find("find-text"), "x");
    find("replace-text").setProperty("text", "c\r\n");
    click(find("replace-all"));
    EXPECT_EQ(workbench().document()->text(), "S -> a\nS -> b\nS -> c\n");
}

TEST_F(Editor, APastePastTheLimitIsRefusedAndReplacesNothing) {
    open_grammar(expressions);
    editor().selectAll();
    QApplication::clipboard()->setText("S -> a\n" + QString((4 << 20) + 1, 'x'));
    shortcut("Ctrl+V");
    EXPECT_EQ(editor_text(), expressions);
    EXPECT_THAT(window().findChild<QStatusBar*>()->currentMessage().toStdString(),
                HasSubstr("line 2 is longer than the editor's limit of 4 MB"));
}

TEST_F(Editor, PlacesAreRightAfterWideCharacters) {
    open_grammar("S -> é 𝔸 Rest\nRest -> ε\n");
    click_text("Rest");
    EXPECT_THAT(text_of("status-place"), HasSubstr("Line 1, column 10"));
    rename_to("Übrig");
    EXPECT_EQ(workbench().document()->text(), "S -> é 𝔸 Übrig\nÜbrig -> ε\n");
    trigger("undo");
    EXPECT_FALSE(window().isWindowModified());
}

TEST_F(Editor, ManyChangesToALongTextReachScintillaAsOne) {
    std::string text = "S -> a\n";
    for (int line = 0; line < 20'000; ++line) text += "# old\n";
    open_grammar(text);
    int changes = 0;
    const QObject listener;
    QObject::connect(workbench().document(), &ui::Document::text_changed, &listener, [&] { ++changes; });
    shortcut("Ctrl+H");
    type(find("find-text"), "old");
    EXPECT_EQ(text_of("find-count"), "1/10000+");
    type(find("replace-text"), "newer");
    click(find("replace-all"));
    EXPECT_EQ(changes, 2);
    EXPECT_EQ(editor_text(), QString::fromStdString(text).replace("old", "newer").toStdString());
    trigger("undo");
    EXPECT_EQ(workbench().document()->text(), text);
}

TEST_F(Editor, HiddenAnswersLeaveNoCountsMarksOrSets) {
    open_grammar(dangling_else);
    trigger("learn-practice");
    trigger("show-editor");
    append_text("# more");
    EXPECT_EQ(text_of("status-counts"), "");
    EXPECT_FALSE(has_marker(0, ui::Annotations::conflict_marker) || has_marker(0, ui::Annotations::lit_marker));
    EXPECT_EQ(hover_at(0), "");
    trigger("task-write");
    EXPECT_THAT(text_of("status-counts"), HasSubstr("9 states"));
    EXPECT_TRUE(has_marker(0, ui::Annotations::conflict_marker));
}

TEST_F(Editor, CommentsAndFormats) {
    open_grammar("Start->  a   B\nB -> b\nB -> c\n");
    click_text("B -> c");
    shortcut("Ctrl+/");
    EXPECT_EQ(workbench().analysis().grammar->rule_count(), 3U);
    shortcut("Ctrl+/");
    shortcut("Ctrl+Shift+F");
    EXPECT_EQ(editor_text(), "Start -> a B\nB     -> b\nB     -> c\n");
}

TEST_F(Editor, FormatsTheRuleAtTheCaretAlone) {
    open_grammar("S ->  a   B\nB ->  b   c\n");
    click_text("B ->");
    shortcut("Ctrl+Alt+Shift+F");
    EXPECT_EQ(editor_text(), "S ->  a   B\nB -> b c\n");
}

TEST_F(Editor, RenameWarnsOfCodeThatUsesTheToken) {
    open_grammar("%token NUM\n%%\ns: NUM ;\n%%\nint yylex(void) { return NUM; }\n", "g.y");
    click_text("NUM");
    rename_to("DIGITS");
    EXPECT_THAT(notices(), HasSubstr("Code uses NUM on line 5, and is not changed."));
}

TEST_F(Editor, QuickFixMendsAMisspelling) {
    open_grammar("%%\nprogram: statment ;\nstatement: 'x' ;\n", "typo.y");
    shortcut("F8");
    shortcut("Ctrl+.");
    press(find("quick-fixes"), Qt::Key_Return);
    EXPECT_THAT(editor_text(), HasSubstr("program: statement ;"));
    EXPECT_EQ(rows("problems"), 0);
}

TEST_F(Editor, EditsForAnOlderTextAreRefused) {
    open_grammar(expressions);
    const auto old = workbench().analysis().source;
    append_text("#");
    EXPECT_FALSE(workbench().apply_edits({{{0, 1}, "X"}}, *old));
    EXPECT_EQ(editor_text(), expressions + '#');
}

TEST_F(Editor, OutlineLeadsToANonterminal) {
    open_grammar(expressions);
    trigger("show-outline");
    EXPECT_EQ(rows("outline-list"), 3);
    type(find("outline-filter"), "f\n");
    EXPECT_EQ(editor().selected().begin, expressions.find("F ->"));
}

TEST_F(Editor, NavigationAndCompletionWorkPastASyntaxError) {
    const std::string text =
        "%token NUM\n%%\nlist: statement | list statement ;\nbroken: NUM ) NUM ;\nstatement: NUM value ;\nvalue: NUM "
        ";\n";
    open_file(folder.write("broken.y", text));
    ASSERT_EQ(workbench().document()->snapshot()->analysis.grammar, nullptr) << "this file has never had a table";

    click_text("statement |", 2);
    shortcut("F12");
    EXPECT_EQ(editor().selected().begin, text.find("statement:"));
    shortcut("Shift+F12");
    ASSERT_EQ(rows("uses"), 3);
    EXPECT_EQ(cell("uses", 0, 1), "in list");

    trigger("show-outline");
    EXPECT_EQ(rows("outline-list"), 4);
    type(find("outline-filter"), "val\n");
    EXPECT_EQ(editor().selected().begin, text.find("value:"));

    append_text("list: val");
    press(editor(), Qt::Key_Tab);
    EXPECT_EQ(editor_text(), text + "list: value");
}

TEST_F(Editor, TextGrowsForAProjector) {
    open_grammar(expressions);
    const int normal = editor().textHeight(0);
    for (int press = 0; press < 4; ++press) shortcut("Ctrl+=");
    EXPECT_GT(editor().textHeight(0), normal * 5 / 4);
    shortcut("Ctrl+0");
    EXPECT_EQ(editor().textHeight(0), normal);
}

}  // namespace
}  // namespace viable::test
