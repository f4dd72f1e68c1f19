#include <gmock/gmock.h>

#include <QAbstractItemModelTester>
#include <QTreeView>

#include "tests/ui/workbench_fixture.hpp"
#include "ui/widgets/scene_view.hpp"

namespace viable::test {
namespace {

using ConflictPanelTest = WorkbenchTest;

TEST_F(ConflictPanelTest, ShowsTheVerdictAndGoesToTheConflictOnAClick) {
    auto& list = find<QTreeView>("conflict-list");
    const QAbstractItemModelTester tester(list.model(), QAbstractItemModelTester::FailureReportingMode::Fatal);
    open_grammar(dangling_else);
    EXPECT_EQ(list.model()->index(0, 0).data().toString(), "Dangling else");
    EXPECT_THAT(text_of("conflict-verdict"), ::testing::HasSubstr("ambiguous: “if e then if e then S • else S”"));
    EXPECT_THAT(text_of("conflict-text"),
                ::testing::AllOf(::testing::HasSubstr("shift/reduce"), ::testing::HasSubstr("counterexample")));
    EXPECT_EQ(text_of("conflict-words-0"), "if e then (if e then S else S)");
    EXPECT_EQ(text_of("conflict-words-1"), "if e then (if e then S) else S");
    EXPECT_THAT(text_of("conflict-fixes"), ::testing::HasSubstr("Removes 1 conflict. Keeps the behaviour: proved."));

    click_row(list, 0);
    EXPECT_EQ(workbench().selection().state, StateId(6));
    EXPECT_EQ(workbench().selection().path.size(), 8U);
    EXPECT_THAT(workbench().selection().lit_rules, ::testing::UnorderedElementsAre(RuleId(1), RuleId(2)));
}

TEST_F(ConflictPanelTest, TheTreesTurnToFitTheirRoom) {
    open_grammar(dangling_else);
    const auto is_side_by_side = [&] {
        settle();
        return find("conflict-tree-0").parentWidget()->y() == find("conflict-tree-1").parentWidget()->y();
    };
    window().resize(1900, 600);
    EXPECT_TRUE(is_side_by_side());
    window().resize(1000, 900);
    EXPECT_FALSE(is_side_by_side());
    EXPECT_EQ(find<ui::SceneView>("conflict-tree-0").zoom(), find<ui::SceneView>("conflict-tree-1").zoom());
}

TEST_F(ConflictPanelTest, OpensOnTheFirstGroupAndNotOnTheLowestState) {
    open_grammar("S -> A x | B x | E\nA -> a\nB -> a\nE -> n | ( ( E ) ) | E + E | E * E | E / E\n");
    const auto& list = find<QTreeView>("conflict-list");
    EXPECT_EQ(list.currentIndex(), list.model()->index(0, 0));
    EXPECT_EQ(cell("conflict-list", 0, 1), "9");
    EXPECT_GT(workbench().selection().conflict.value(), 0U);
}

TEST_F(ConflictPanelTest, AFixBesideTheReadingsOpensOnItsDiff) {
    open_grammar(dangling_else);
    click_link(find("conflict-fixes"), "fix:1");
    EXPECT_EQ(find<QAbstractItemView>("fix-choices").currentIndex().row(), 1);
}

TEST_F(ConflictPanelTest, ReplayStopsAtTheConflict) {
    open_grammar(dangling_else);
    click(find("conflict-replay"));
    ASSERT_TRUE(workbench().selection().step.has_value());
    EXPECT_EQ(workbench().selection().state, StateId(6));
}

TEST_F(ConflictPanelTest, AFixShowsItsDiffFirstAndIsOneUndoStep) {
    open_grammar(dangling_else);
    click(find("conflict-fix"));
    EXPECT_THAT(text_of("fix-preview"), ::testing::HasSubstr("%prec LOWER_THAN_ELSE"));
    EXPECT_EQ(editor_text(), dangling_else);

    click(find("fix-apply"));
    EXPECT_EQ(workbench().analysis().conflict_count(), 0U);
    EXPECT_THAT(text_of("conflict-text"), ::testing::HasSubstr("No conflicts"));
    trigger("undo");
    EXPECT_EQ(editor_text(), dangling_else);
}

TEST_F(ConflictPanelTest, AStrongerMethodIsAFixThatLeavesTheText) {
    open_file(data_path("lr1-not-lalr.bnf"));
    click(find("conflict-fix"));
    click(find("fix-apply"));
    EXPECT_EQ(workbench().analysis().method, Method::minimal);
    EXPECT_EQ(workbench().analysis().conflict_count(), 0U);
}

TEST_F(ConflictPanelTest, StepsThroughConflicts) {
    open_grammar("E -> E + E | E * E | id\n");
    workbench().select({.state = StateId(0)});
    trigger("next-conflict");
    EXPECT_EQ(workbench().selection().conflict, 0U);
    trigger("next-conflict");
    EXPECT_EQ(workbench().selection().conflict, 1U);
    trigger("previous-conflict");
    trigger("previous-conflict");
    EXPECT_EQ(workbench().selection().conflict, 3U);
}

TEST_F(ConflictPanelTest, ExplainsLlConflictsAndKeepsMarkupAsText) {
    open_grammar("S -> S \"<b>\" | x\n");
    workbench().set_method(Method::ll1);
    settle();
    EXPECT_THAT(text_of("conflict-verdict") + text_of("conflict-text"),
                ::testing::AllOf(::testing::HasSubstr("left recursive"), ::testing::HasSubstr("<b>")));
}

TEST_F(ConflictPanelTest, TheAuditListsALostSentence) {
    open_file(data_path("precedence-loses-sentence.y"));
    trigger("audit");
    EXPECT_THAT(text_of("audit-text"), ::testing::HasSubstr("k m\n"));
}

}  // namespace
}  // namespace viable::test
