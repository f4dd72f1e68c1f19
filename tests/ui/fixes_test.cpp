#include <gmock/gmock.h>

#include <QAction>
#include <QComboBox>
#include <QDialog>
#include <QListWidget>

#include "tests/ui/workbench_fixture.hpp"
#include "ui/paint/scene_painter.hpp"
#include "ui/widgets/scene_view.hpp"

namespace viable::test {
namespace {

using ::testing::AllOf;
using ::testing::HasSubstr;

using FixDialogTest = WorkbenchTest;

const std::string new_power = "%left +\n%left *\nE -> E + E | E * E | E ** E | id\n";
// A dangling else, and an optional part.
const std::string two_causes =
    "%token IF ELSE X A B C\n%%\ns: IF s | IF s ELSE s | X | o A B | A C ;\no: %empty | B ;\n";

TEST_F(FixDialogTest, TheUserPlacesANewOperatorAndSeesItBracketed) {
    open_grammar(new_power);
    click(find("conflict-fix"));
    EXPECT_THAT(text_of("operator-samples"), HasSubstr("a ** b ** c is a ** (b ** c)"));
    EXPECT_THAT(find<QListWidget>("fix-choices").item(0)->text().toStdString(), HasSubstr("changes the behaviour"));
    EXPECT_THAT(text_of("fix-preview"), AllOf(HasSubstr("today"), HasSubstr("%right **")));

    auto& level = find<QComboBox>("operator-level");
    level.setCurrentText("the same as +");
    EXPECT_FALSE(find("fix-apply").isEnabled()) << "the fix that is shown is of the choice before";
    settle();
    EXPECT_THAT(text_of("operator-samples"), HasSubstr("a + b ** c is (a + b) ** c"));
    EXPECT_FALSE(find("operator-associativity").isEnabled());

    level.setCurrentText("new, just tighter than +");
    settle();
    find<QComboBox>("operator-associativity").setCurrentText("nonassoc");
    settle();
    click(find("fix-apply"));
    EXPECT_THAT(editor_text(), HasSubstr("%left +\n%nonassoc **\n%left *\n"));
    EXPECT_EQ(workbench().analysis().conflict_count(), 0U);
}

TEST_F(FixDialogTest, AClickOnATreeGivesThatReading) {
    open_grammar("E -> E - E | id\n");
    auto& trees = find<ui::SceneView>("conflict-tree-1");
    const QPoint in_last_tree =
        trees.to_view(ui::to_qt(trees.scene().parts.back().hotspots.at(0).area).center()).toPoint();
    drag(trees, in_last_tree, in_last_tree);
    EXPECT_THAT(text_of("fix-preview"), HasSubstr("The parser reads (E - E) - E."));
    click(find("fix-apply"));
    EXPECT_EQ(editor_text(), "%left -\nE -> E - E | id\n");

    trigger("undo");
    click(find("conflict-pick-0"));
    click(find("fix-apply"));
    EXPECT_EQ(editor_text(), "%right -\nE -> E - E | id\n");
}

TEST_F(FixDialogTest, OnlyAnAmbiguityHasReadingsToPick) {
    open_grammar("S -> A x y | B x z\nA -> a\nB -> a\n");
    EXPECT_FALSE(find("conflict-pick-0").isVisible());
}

TEST_F(FixDialogTest, FixAllIsOneDiffAndOneUndoStep) {
    open_grammar(two_causes, "grammar.y");
    trigger("fix-all");
    EXPECT_THAT(text_of("fix-all-summary"), HasSubstr("0 after"));
    EXPECT_THAT(text_of("fix-all-diff"), HasSubstr("ELSE"));
    EXPECT_EQ(editor_text(), two_causes);
    click(find("fix-all-apply"));
    EXPECT_EQ(workbench().analysis().conflict_count(), 0U);
    trigger("undo");
    EXPECT_EQ(editor_text(), two_causes);
}

TEST_F(FixDialogTest, FixAllLeavesATextThatChangedMeanwhile) {
    open_grammar(two_causes, "grammar.y");
    trigger("fix-all");
    ASSERT_TRUE(workbench().apply_edits({{{}, "// new\n"}}, *workbench().analysis().source));
    click(find("fix-all-apply"));
    EXPECT_EQ(editor_text(), "// new\n" + two_causes);
    EXPECT_THAT(notices(), HasSubstr("nothing was applied"));
}

TEST_F(FixDialogTest, FixAllCanBeCancelledWhileItWorks) {
    open_grammar(two_causes, "grammar.y");
    find<QAction>("fix-all").trigger();
    EXPECT_FALSE(find("fix-all-apply").isEnabled());
    find<QDialog>("fix-all-dialog").reject();
    settle();
    EXPECT_EQ(editor_text(), two_causes);
    EXPECT_EQ(notices(), "");
}

TEST_F(FixDialogTest, FixAllReplacesAMethodThatTheUserChose) {
    open_grammar("%%\ns: 'a' a 'c' | 'a' b 'd' | 'b' a 'd' | 'b' b 'c';\na: 'f';\nb: 'f';\n", "grammar.y");
    workbench().set_method(Method::slr);
    settle();
    trigger("fix-all");
    click(find("fix-all-apply"));
    EXPECT_EQ(workbench().analysis().method, Method::minimal);
    EXPECT_EQ(workbench().analysis().conflict_count(), 0U);
}

}  // namespace
}  // namespace viable::test
