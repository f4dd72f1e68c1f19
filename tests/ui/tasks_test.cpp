// The four arrangements of the window, and what each view shows for its task.
#include <gmock/gmock.h>

#include <QAction>
#include <QRegularExpression>
#include <QSettings>
#include <QSplitter>
#include <QTabWidget>
#include <QTableView>
#include <map>

#include "tests/ui/workbench_fixture.hpp"
#include "ui/widgets/code_edit.hpp"

namespace viable::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

class Tasks : public WorkbenchTest {
protected:
    // From the largest down.
    std::vector<std::string> panes() const {
        std::multimap<int, std::string, std::greater<>> shown;
        for (const QTabWidget* slot : find("workspace").findChildren<QTabWidget*>(QRegularExpression("^slot-"))) {
            if (slot->isVisible())
                shown.emplace(slot->width() * slot->height(), slot->currentWidget()->objectName().toStdString());
        }
        std::vector<std::string> names;
        for (const auto& entry : shown) names.push_back(entry.second);
        return names;
    }
    int hidden_lines() const {
        int count = 0;
        for (int line = 0; line < editor().lines(); ++line)
            count += editor().send(ui::CodeEdit::SCI_GETLINEVISIBLE, line) == 0 ? 1 : 0;
        return count;
    }
};

TEST_F(Tasks, EachGivesMostRoomToItsMainView) {
    open_grammar(dangling_else);
    EXPECT_THAT(panes(), ElementsAre("readings", "editors", "verdict", "fixes", "conflicts"));
    click(find("task-write-button"));
    EXPECT_THAT(panes(), ElementsAre("graph", "editors", "problems"));
    click(find("task-trace-button"));
    EXPECT_THAT(panes(), ElementsAre("trace", "state"));
    EXPECT_GE(find("trace-steps").height(), 380);
    click(find("task-learn-button"));
    EXPECT_THAT(panes(), ElementsAre("steps"));
    EXPECT_GE(find("steps-graph").height(), 440);
}

TEST_F(Tasks, AnEmptyPaneTakesNoRoomUnlessItIsAskedFor) {
    open_grammar(expressions);
    EXPECT_THAT(panes(), ElementsAre("graph", "editors"));
    trigger("task-conflicts");
    EXPECT_THAT(panes(), ElementsAre("editors", "verdict"));
    trigger("show-problems");
    EXPECT_THAT(panes(), ElementsAre("graph", "editors", "problems"));
}

TEST_F(Tasks, EachIsRememberedAndCanBeReset) {
    const std::string path = open_grammar(expressions);
    const int usual = find("editors").width();
    QSplitterHandle& handle = *find<QSplitter>("workspace").handle(1);
    drag(handle, {0, 100}, {150, 100});
    trigger("task-trace");
    trigger("move-panels");
    click(find("slot-5-handle"));
    trigger("move-sets-to-5");
    find("pane-menu").close();
    trigger("quit");

    restart();
    open_file(path);
    EXPECT_THAT(panes(), ElementsAre("trace", "sets"));
    trigger("task-write");
    EXPECT_NEAR(find("editors").width(), usual + 150, 15);
    trigger("reset-layout");
    EXPECT_NEAR(find("editors").width(), usual, 3);
    trigger("task-trace");
    EXPECT_THAT(panes(), ElementsAre("trace", "sets"));
}

TEST_F(Tasks, ADamagedArrangementGivesWayToTheUsualOne) {
    QSettings().setValue("layout/write", R"({"columns": [{"slots": [{"tabs": ["no such pane"]}]}, 7, {"width": -3}]})");
    QSettings().setValue("layout/trace", "{");
    restart();
    open_grammar(expressions);
    EXPECT_THAT(panes(), testing::IsSupersetOf({"graph", "editors"}));
    trigger("task-trace");
    EXPECT_THAT(panes(), ElementsAre("trace", "state"));
}

TEST_F(Tasks, AFoldedActionOpensAtTheCaretAndLeavesTheTextAlone) {
    const std::string text = "%%\ns: 'a' {\n  one();\n}\n| 'b' { two(); }\n| 'c' {\n  three();\n} ;\n";
    open_grammar(text, "actions.y");
    const auto width_of_second = [&] {
        return editor().point_of(text.find("}\n| 'c'")).x() - editor().point_of(text.find("{ two")).x();
    };
    const int open_width = width_of_second();
    trigger("fold-actions");
    EXPECT_EQ(hidden_lines(), 3);
    EXPECT_LT(width_of_second(), open_width / 4);
    workbench().show_in_editor(make_span(text.find("one"), text.find("one")));
    wait_until([&] { return hidden_lines() == 1; });
    type(editor(), "d");
    EXPECT_EQ(hidden_lines(), 1);
    press(editor(), Qt::Key_Backspace);
    press(editor(), Qt::Key_Home, Qt::ControlModifier);
    wait_until([&] { return hidden_lines() == 3; });
    trigger("fold-actions");
    EXPECT_EQ(hidden_lines(), 0);
    EXPECT_EQ(editor_text(), text);
}

TEST_F(Tasks, RuleNumbersFollowTheText) {
    open_grammar("# sums\n" + expressions);
    trigger("rule-numbers");
    const auto number = [&](int line) {
        std::string text(editor().SendScintilla(ui::CodeEdit::SCI_MARGINGETTEXT, line, static_cast<void*>(nullptr)),
                         ' ');
        editor().SendScintilla(ui::CodeEdit::SCI_MARGINGETTEXT, line, static_cast<void*>(text.data()));
        return text;
    };
    EXPECT_EQ(number(0), "");
    EXPECT_EQ(number(2), "r3-4");
    append_text("F -> n");
    EXPECT_EQ(number(4), "r7");
}

TEST_F(Tasks, TheTableIsDividedAndAConflictStaysRedWhenSelected) {
    open_grammar(dangling_else);
    trigger("show-table");
    auto& table = find<QTableView>("table-view");
    EXPECT_EQ(find("table-divider").geometry().right(),
              table.viewport()->x() + table.columnViewportPosition(column_named("table-view", "S")));
    EXPECT_EQ(cell("table-rules", 3, 1), "S → other");
    workbench().select({.state = StateId(6)});
    const QRect conflict = table.visualRect(table.model()->index(6, column_named("table-view", "else")));
    const QColor shown = table.viewport()->grab().toImage().pixelColor(conflict.topLeft() + QPoint(3, 3));
    EXPECT_TRUE(table.selectionModel()->isRowSelected(6));
    EXPECT_GT(shown.red(), shown.blue() + 10);
}

TEST_F(Tasks, MergedStatesTakeTheBooksNames) {
    open_grammar("S -> C C\nC -> c C | d | ε\n");
    trigger("show-sets");
    EXPECT_EQ(cell("sets-view", 1, 1), "c d ε");
    open_grammar("S -> C C\nC -> c C | d\n", "book.bnf");
    trigger("merged-names");
    trigger("show-table");
    EXPECT_EQ(cell("table-view", 0, column_named("table-view", "c")), "s36");
    EXPECT_EQ(cell("table-view", 0, column_named("table-view", "d")), "s47");
    trigger("graph-find");
    type(find("graph-search"), "47\n");
    EXPECT_THAT(text_of("graph-path"), HasSubstr("0 ─d→ 47"));
}

TEST_F(Tasks, HiddenFutureStepsGiveNothingAway) {
    open_grammar(expressions);
    trigger("task-trace");
    find<ui::CodeEdit>("trace-input").setText("id + id");
    settle();
    trigger("hide-future");
    trigger("trace-step");
    EXPECT_EQ(rows("trace-steps"), 2);
    EXPECT_EQ(cell("trace-steps", 0, 2), "shift 5");
    EXPECT_EQ(cell("trace-steps", 1, 2), "?");
    EXPECT_THAT(text_of("trace-reason"), testing::AllOf(HasSubstr("next?"), testing::Not(HasSubstr("educe"))));
    EXPECT_EQ(text_of("trace-verdict"), "");
    EXPECT_FALSE(workbench().selection().rule.valid());
    trigger("trace-last");
    EXPECT_EQ(text_of("trace-verdict"), "✓ Accepted");
}

TEST_F(Tasks, ReadAsShowsWhatAPasteBecame) {
    open_grammar("S→aSb|Λ");
    trigger("show-reading");
    EXPECT_EQ(cell("reading-rules", 1, 1), "S → a S b");
    EXPECT_THAT(text_of("reading-symbols"), testing::AllOf(HasSubstr("Terminals (2)"), HasSubstr("Nonterminals (1)")));
}

TEST_F(Tasks, TwoLanguagesAreCompared) {
    open_grammar("S -> a S | b\n");
    trigger("compare");
    choose_file("compare-chooser", folder.write("other.bnf", "S -> b | a b\n"));
    EXPECT_THAT(text_of("compare-text"), testing::AllOf(HasSubstr("Only the first"), HasSubstr("a a b")));
}

}  // namespace
}  // namespace viable::test
