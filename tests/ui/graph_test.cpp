#include <gmock/gmock.h>

#include <QAction>
#include <QApplication>
#include <QListWidget>
#include <QWheelEvent>

#include "tests/ui/workbench_fixture.hpp"
#include "ui/document/document.hpp"
#include "ui/graph/graph_canvas.hpp"
#include "ui/widgets/code_edit.hpp"

namespace viable::test {
namespace {

using diagram::Target;
using ::testing::HasSubstr;

class Graph : public WorkbenchTest {
protected:
    std::set<StateId> drawn() const { return workbench().shown_graph().selection.states; }
    QPointF place_of(StateId state) const { return canvas().to_view(canvas().area_of(state).center()); }
    std::size_t lines_in(StateId state) const {
        const diagram::BoxGraph graph = workbench().shown_graph().graph;
        return graph.boxes.at(diagram::box_of(graph, state).value_or(SIZE_MAX)).lines.size();
    }
    void search(const QString& query) {
        shortcut("Ctrl+G");
        type(find("graph-search"), query + '\n');
    }
    void turn_wheel(QPointF at, int notches) {
        QWheelEvent event(at, canvas().mapToGlobal(at), {}, {0, 120 * notches}, {}, {}, Qt::NoScrollPhase, false);
        QApplication::sendEvent(&canvas(), &event);
    }
};

TEST_F(Graph, ClickOnStateSelectsItAndLightsItsRules) {
    open_grammar(expressions);
    EXPECT_EQ(drawn().size(), 12U);
    click_graph(point_on(Target::of_state(state_after("T"))));
    EXPECT_EQ(selected_state(), state_after("T"));
    const auto lit = [&](const char* text) {
        return editor().send(ui::CodeEdit::SCI_INDICATORVALUEAT, ui::CodeEdit::lit,
                             static_cast<long>(expressions.find(text))) != 0;
    };
    EXPECT_TRUE(lit("T * F"));
    EXPECT_FALSE(lit("( E )"));
    click(find("graph-details"));
    EXPECT_THAT(text_of("state"), HasSubstr("T → T • * F"));
}

TEST_F(Graph, ClickOnEdgeFollowsItAndHistoryLeadsBack) {
    open_grammar(expressions);
    click_graph(point_on(Target::of_edge(StateId(0), symbol("E"), state_after("E"))));
    click_graph(point_on(Target::of_edge(state_after("E"), symbol("+"), state_after("E +"))));
    EXPECT_EQ(selected_state(), state_after("E +"));
    EXPECT_THAT(text_of("graph-path"), HasSubstr("0 ─E→ 1 ─+→ 6"));
    shortcut("Alt+Left");
    EXPECT_EQ(selected_state(), state_after("E"));
    click(find("graph-forward-button"));
    EXPECT_EQ(selected_state(), state_after("E +"));
}

TEST_F(Graph, KeysWalkAlongEdges) {
    open_grammar("S -> a b | a c\n");
    search("a");
    press(canvas(), Qt::Key_Down);
    press(canvas(), Qt::Key_Right);
    const StateId first = selected_state();
    press(canvas(), Qt::Key_Left);
    EXPECT_EQ(selected_state(), state_after("a"));
    press(canvas(), Qt::Key_Up);
    press(canvas(), Qt::Key_Return);
    EXPECT_EQ((std::set{first, selected_state()}), (std::set{state_after("a b"), state_after("a c")}));
}

TEST_F(Graph, SearchTakesPrefixNumberSymbolAndRule) {
    open_grammar(dangling_else);
    search("if e then");
    EXPECT_EQ(selected_state(), state_after("if e then"));
    search("1");
    EXPECT_EQ(selected_state(), StateId(1));
    search("else");
    EXPECT_EQ(selected_state(), state_after("if e then S else"));
    search("S -> other");
    EXPECT_EQ(selected_state(), state_after("other"));
    search("if then");
    EXPECT_EQ(selected_state(), state_after("other"));
    EXPECT_THAT(cell("graph-hits", 0, 0), HasSubstr("“then” cannot follow if"));
}

TEST_F(Graph, ZoomKeepsThePointUnderThePointerAndFitUndoesIt) {
    open_grammar(expressions);
    trigger("graph-fit");
    EXPECT_TRUE(canvas().minimap_area().isEmpty());
    const QPointF pointer(100, 80);
    const QPointF under = canvas().to_scene(pointer);
    const double fitted = canvas().zoom();
    turn_wheel(pointer, 5);
    EXPECT_GT(canvas().zoom(), 2 * fitted);
    EXPECT_LT((canvas().to_view(under) - pointer).manhattanLength(), 0.01);

    const QRectF minimap = canvas().minimap_area();
    ASSERT_FALSE(minimap.isEmpty());
    click_graph(minimap.center().toPoint());
    const diagram::Point middle = canvas().scene().bounds.centre();
    EXPECT_LT((canvas().visible_area().center() - QPointF(middle.x, middle.y)).manhattanLength(), 30);
    press(canvas(), Qt::Key_0);
    EXPECT_DOUBLE_EQ(canvas().zoom(), fitted);
}

TEST_F(Graph, DraggingTheBackgroundPans) {
    open_grammar("S -> a\n");
    const QPointF before = place_of(StateId(0));
    drag(canvas(), {2, 2}, {52, 32});
    EXPECT_LT((place_of(StateId(0)) - before - QPointF(50, 30)).manhattanLength(), 0.01);
}

TEST_F(Graph, DraggedStateKeepsItsPlaceForExportAndThroughAnEdit) {
    open_grammar(dangling_else);
    const StateId state = state_after("other");
    const QPointF laid_out = canvas().area_of(state).center();
    const QPoint grip = point_on(Target::of_state(state));
    drag(canvas(), grip, grip + QPoint(-900, -900));
    const QPointF dropped = canvas().area_of(state).center();
    EXPECT_LT(dropped.y(), laid_out.y() - 500);
    append_text("# a comment");
    const ui::ShownGraph shown = workbench().shown_graph();
    EXPECT_DOUBLE_EQ(shown.placement.boxes.at(diagram::box_of(shown.graph, state).value_or(SIZE_MAX)).centre().y,
                     dropped.y());
    trigger("graph-tidy");
    EXPECT_EQ(canvas().area_of(state).center(), laid_out);
}

TEST_F(Graph, ViewStaysOnTheSameKernelWhenAnEditRenumbersStates) {
    open_grammar(expressions);
    search("T *");
    turn_wheel(place_of(selected_state()), 2);
    const StateId before = selected_state();
    const QPointF place = place_of(before);
    const double zoom = canvas().zoom();
    append_text("F -> num");
    ASSERT_NE(state_after("T *"), before);
    EXPECT_EQ(selected_state(), state_after("T *"));
    EXPECT_EQ(canvas().zoom(), zoom);
    EXPECT_LT((place_of(selected_state()) - place).manhattanLength(), 1);
}

TEST_F(Graph, DetailSwitchesBetweenNumbersKernelsAndClosures) {
    open_grammar(expressions);
    std::multiset<std::size_t> lines;
    for (int turn = 0; turn < 3; ++turn) {
        lines.insert(lines_in(StateId(0)));
        shortcut("Ctrl+D");
    }
    EXPECT_EQ(lines, (std::multiset<std::size_t>{0, 1, 7}));
    const double wide = canvas().area_of(state_after("T")).width();
    trigger("graph-lookaheads");
    EXPECT_LT(canvas().area_of(state_after("T")).width(), wide);
}

TEST_F(Graph, LargeAutomatonIsANeighbourhoodWhoseBundlesOpen) {
    open_grammar(many_commands(200));
    const std::size_t at_first = drawn().size();
    EXPECT_LT(at_first, 30U);
    const auto bundle = [](const Target& hit) {
        return hit.kind == Target::Kind::bundle && hit.state == StateId(0) && hit.bundle == diagram::BundleKind::shifts;
    };
    click_graph(point_on(bundle));
    type(find("graph-search"), "\n");
    EXPECT_GT(drawn().size(), at_first);

    click_graph(point_on(bundle));
    type(find("graph-search"), "c177\n");
    EXPECT_EQ(selected_state(), state_after("c177"));
    EXPECT_TRUE(drawn().contains(state_after("c177 x177")));
    trigger("graph-whole");
    EXPECT_LT(drawn().size(), 30U);
}

TEST_F(Graph, NeighbourhoodGrowsAndFolds) {
    open_grammar(many_commands(200));
    search("c7");
    click_graph(point_on(Target::of_state(state_after("c7 x7"))));
    const StateId next = state_after("c7 x7 end");
    trigger("graph-fold");
    EXPECT_FALSE(drawn().contains(next));
    trigger("graph-grow");
    EXPECT_TRUE(drawn().contains(next));
    trigger("graph-fold");
    EXPECT_FALSE(drawn().contains(next));
}

TEST_F(Graph, LongItemListOpensOnAClick) {
    std::string text;
    for (int at = 0; at < 40; ++at) text += "S -> go t" + std::to_string(at) + " a b c\n";
    open_grammar(text);
    search("go");
    EXPECT_LT(lines_in(selected_state()), 20U);
    click_graph(
        point_on([&](const Target& hit) { return hit.kind == Target::Kind::more && hit.state == selected_state(); }));
    EXPECT_EQ(lines_in(selected_state()), 40U);
}

TEST_F(Graph, EachTabKeepsItsOwnSelection) {
    open_grammar(dangling_else, "first.bnf");
    search("if e");
    open_grammar(expressions, "second.bnf");
    EXPECT_EQ(selected_state(), StateId(0));
    trigger("previous-tab");
    EXPECT_EQ(selected_state(), state_after("if e"));
    EXPECT_EQ(drawn().size(), 9U);
}

TEST_F(Graph, TabWithNoStateSelectedStillGrowsRoundItsLastOne) {
    open_grammar(many_commands(200), "first.bnf");
    search("c7");
    click_graph(point_on(Target::of_state(state_after("c7 x7"))));
    trigger("graph-fold");
    workbench().select({});
    open_grammar(expressions, "second.bnf");
    trigger("previous-tab");
    EXPECT_FALSE(drawn().contains(state_after("c7 x7 end")));
    trigger("graph-grow");
    EXPECT_TRUE(drawn().contains(state_after("c7 x7 end")));
}

TEST_F(Graph, FailedLayoutSaysSoAndTheNextOneWorks) {
    open_grammar(many_commands(200));
    const SnapshotPtr snapshot = workbench().document()->snapshot();
    canvas().show_states(snapshot, diagram::whole(*snapshot->analysis.lr), {}, ui::GraphCanvas::Arrival::frame);
    settle();
    EXPECT_THAT(canvas().accessibleDescription().toStdString(), HasSubstr("could not be laid out"));
    EXPECT_EQ(editor_text(), many_commands(200));
    search("c3");
    EXPECT_TRUE(drawn().contains(state_after("c3")));
}

TEST_F(Graph, ClosingDuringALayoutIsSafe) {
    open_grammar(expressions, "first.bnf");
    open_grammar(many_commands(40), "second.bnf");
    find<QAction>("graph-whole").trigger();
    ASSERT_TRUE(ui::Job::any_running());
    trigger("close");
    EXPECT_EQ(drawn().size(), 12U);
    find<QAction>("graph-detail").trigger();
    ASSERT_TRUE(ui::Job::any_running());
    restart();
    open_grammar(expressions);
    EXPECT_EQ(drawn().size(), workbench().analysis().lr->state_count());
}

}  // namespace
}  // namespace viable::test
