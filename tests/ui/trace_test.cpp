#include <gmock/gmock.h>

#include <QAbstractItemView>
#include <QLineEdit>
#include <QSlider>
#include <QTest>

#include "core/trace/companion.hpp"
#include "tests/helpers/grammars.hpp"
#include "tests/ui/workbench_fixture.hpp"
#include "ui/graph/graph_canvas.hpp"
#include "ui/paint/scene_painter.hpp"
#include "ui/widgets/code_edit.hpp"

namespace viable::test {
namespace {

using ::testing::HasSubstr;

class Tracing : public WorkbenchTest {
protected:
    ui::CodeEdit& input() const { return find<ui::CodeEdit>("trace-input"); }
    void enter(const QString& text) {
        input().selectAll();
        type(input(), text);
    }
    int step() const { return find<QSlider>("trace-slider").value(); }
    std::string action() const { return cell("trace-steps", step(), 2); }
    const diagram::Scene& tree() const { return find<ui::SceneView>("trace-tree").scene(); }
    std::vector<RuleId> reductions() const { return workbench().shown_trace()->rules(); }
};

TEST_F(Tracing, FromTypingAGrammarToAFinishedTrace) {
    click(find("gallery-new"));
    type(editor(), QString::fromStdString(expressions));
    EXPECT_THAT(text_of("status-counts"), HasSubstr("12 states"));
    EXPECT_THAT(text_of("trace-verdict"), HasSubstr("Accepted"));
    EXPECT_FALSE(input().text().isEmpty());

    enter("id + id * id\n");
    ASSERT_EQ(rows("trace-steps"), 14);
    EXPECT_EQ(action(), "shift 5");
    EXPECT_TRUE(tree().parts.empty());
    click(find("trace-step-button"));
    EXPECT_EQ(selected_state(), StateId(5));
    EXPECT_EQ(workbench().shown_graph().graph.boxes[5].mark, diagram::Mark::active);
    EXPECT_THAT(text_of("trace-reason"), HasSubstr("[id] + id * id"));
    for (int count = 0; count < 12; ++count) shortcut("F7");
    EXPECT_EQ(action(), "accept");
    EXPECT_EQ(tree().parts.size(), 13U);
    EXPECT_EQ(rows("trace-derivation"), 9);
    shortcut("Shift+F7");
    EXPECT_EQ(cell("trace-steps", step(), 0), "0 E 1 + 6 T 9");
    EXPECT_EQ(tree().parts.size(), 12U);
}

TEST_F(Tracing, SliderAndRowsSeek) {
    open_grammar(expressions);
    enter("id + id");
    press(find("trace-slider"), Qt::Key_Home);
    press(find("trace-slider"), Qt::Key_Right);
    EXPECT_EQ(workbench().selection().step, 1U);
    click_row(find<QAbstractItemView>("trace-steps"), 4);
    EXPECT_EQ(step(), 4);
    EXPECT_EQ(selected_state(), state_after("E"));
}

TEST_F(Tracing, PlayGoesOnToTheEnd) {
    open_grammar("S -> a\n");
    click(find("trace-play-button"));
    wait_until([&] { return workbench().selection().step == 2U; });
    EXPECT_EQ(action(), "accept");
}

TEST_F(Tracing, RunStopsAtBreakpointsAndAtTheError) {
    open_grammar(expressions);
    enter("id * id + )\n");
    click_text("T * F");
    shortcut("F9");
    workbench().select({.state = state_after("E +")});
    shortcut("Shift+F9");
    append_text("F -> num");
    shortcut("F5");
    EXPECT_EQ(action(), "reduce T → T * F");
    shortcut("F5");
    EXPECT_EQ(selected_state(), state_after("E +"));
    EXPECT_THAT(text_of("trace-verdict"), HasSubstr("Rejected"));
    EXPECT_THAT(text_of("trace-reason"), HasSubstr("num"));
}

TEST_F(Tracing, RunStopsAtAConflictWhereEitherActionCanBeTaken) {
    open_grammar(dangling_else);
    enter("if e then if e then other else other\n");
    shortcut("F5");
    EXPECT_EQ(selected_state(), state_after("if e then S"));
    EXPECT_EQ(reductions(), (std::vector{RuleId(3), RuleId(3), RuleId(2), RuleId(1)}));
    click_link(find("trace-reason"), "choice:1");
    EXPECT_EQ(reductions(), (std::vector{RuleId(3), RuleId(1), RuleId(3), RuleId(2)}));
}

TEST_F(Tracing, ReplayStopsAtTheForkAndFollowsTheReadingPicked) {
    open_grammar(dangling_else);
    const auto sentence = symbols_named(*workbench().analysis().grammar, "if e then if e then other else other");
    workbench().replay({{sentence, {}, 8}, {sentence, {{8, RuleId(1)}}, 8}});
    settle();
    EXPECT_EQ(step(), 8);
    click_link(find("trace-reason"), "reading:1");
    EXPECT_EQ(step(), 9);
    EXPECT_EQ(reductions()[1], RuleId(1));
}

TEST_F(Tracing, TreeLinksToTheInput) {
    open_grammar("S -> a B\nB -> b c\n");
    enter("a b c");
    auto& view = find<ui::SceneView>("trace-tree");
    view.fit();
    const auto part = std::ranges::find_if(
        tree().parts, [](const diagram::Part& one) { return one.texts.at(0).label.text() == "B"; });
    ASSERT_NE(part, tree().parts.end());
    QTest::mouseClick(&view, Qt::LeftButton, {}, view.to_view(ui::to_qt(part->hotspots.at(0).area.centre())).toPoint());
    const auto lit = [&](long offset) {
        return input().send(ui::CodeEdit::SCI_INDICATORVALUEAT, ui::CodeEdit::found, offset) != 0;
    };
    EXPECT_TRUE(!lit(0) && lit(2) && lit(4));
    EXPECT_EQ(workbench().selection().rule, RuleId(2));
}

TEST_F(Tracing, LongInputSeeksAnywhereAndDrawsOnlyPartOfItsTree) {
    open_grammar(expressions);
    input().setText(QString("id + id *\n").repeated(25'000) + "id");
    settle();
    ASSERT_GT(rows("trace-steps"), 200'000);
    find<QSlider>("trace-slider").setValue(123'456);
    settle();
    EXPECT_EQ(workbench().selection().step, 123'456U);
    EXPECT_THAT(tree().parts.size(), ::testing::AllOf(::testing::Gt(10U), ::testing::Lt(400U)));
}

TEST_F(Tracing, SamplesAreKeptBesideTheGrammarAndRerunOnEachEdit) {
    const std::string path = open_grammar("S -> a\n");
    enter("a a");
    shortcut("Ctrl+K");
    trigger("show-samples");
    click(find("samples-add"));
    QWidget& box = *find("samples-list").findChild<QLineEdit*>();
    type(box, "a\n");
    EXPECT_EQ(load_companion(path).samples, (std::vector<Sample>{{"Sample 1", "a a", false}, {"Sample 2", "a", true}}));
    EXPECT_EQ(tab_title("samples"), "Samples (2 ✓)");
    append_text("S -> a a");
    EXPECT_EQ(tab_title("samples"), "Samples (1 ✗)");
    click_row(find<QAbstractItemView>("samples-list"), 0, 1);
    press(find("samples-list"), Qt::Key_Space);
    EXPECT_EQ(tab_title("samples"), "Samples (2 ✓)");
    click(find("samples-remove"));
    EXPECT_EQ(load_companion(path).samples.size(), 1U);
}

}  // namespace
}  // namespace viable::test
