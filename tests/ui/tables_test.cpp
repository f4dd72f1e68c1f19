// The tables, the sets, the details of a state and the row of methods.
#include <gmock/gmock.h>

#include <QAbstractItemModelTester>
#include <QApplication>
#include <QClipboard>
#include <QComboBox>
#include <QRegularExpression>
#include <QTest>

#include "tests/ui/workbench_fixture.hpp"
#include "ui/document/document.hpp"
#include "ui/shell/badge.hpp"
#include "ui/widgets/sheet_view.hpp"

namespace viable::test {
namespace {

using ::testing::AllOf;
using ::testing::HasSubstr;

class Tables : public WorkbenchTest {
protected:
    ui::SheetView& table() const { return find<ui::SheetView>("table-view"); }
    std::string entry(int row, const QString& title) const {
        return cell("table-view", row, column_named("table-view", title));
    }
};
using Methods = Tables;

TEST_F(Tables, AWideCharacterTakesTheRoomOfTwo) {
    open_grammar("S -> 中文名字很长 | abcdefghijkl | abcdef\n");
    trigger("show-table");
    const auto width = [this](const QString& title) { return table().columnWidth(column_named("table-view", title)); };
    EXPECT_EQ(width("中文名字很长"), width("abcdefghijkl"));
    EXPECT_GT(width("中文名字很长"), width("abcdef"));
}

TEST_F(Tables, CellsAreTheTextbooksAndSayWhy) {
    open_grammar(expressions);
    trigger("show-table");
    const QAbstractItemModelTester tester(table().model(), QAbstractItemModelTester::FailureReportingMode::Fatal);
    EXPECT_EQ(entry(0, "id"), "s5");
    EXPECT_EQ(entry(1, "$"), "acc");
    EXPECT_EQ(entry(2, "+"), "r2");
    EXPECT_EQ(entry(4, "E"), "8");
    click_row(table(), 2, column_named("table-view", "+"));
    EXPECT_EQ(selected_state(), StateId(2));
    EXPECT_EQ(workbench().selection().rule, RuleId(2));
    EXPECT_THAT(text_of("table-reason"), HasSubstr("reduce E → T"));
    click_row(table(), 0, column_named("table-view", "id"));
    click_link(find("table-reason"), "state:5");
    EXPECT_EQ(table().currentIndex().row(), 5);
    append_text("F -> num");
    EXPECT_EQ(rows("table-view"), 13);
}

TEST_F(Tables, FiltersLeaveTheRowsAndColumnsAskedFor) {
    open_grammar(dangling_else);
    workbench().select({.state = StateId(0)});
    trigger("show-table");
    click(find("table-conflicts"));
    ASSERT_EQ(rows("table-view"), 1);
    EXPECT_EQ(cell("table-view", 0, 0), "s7/r1");
    click_row(table(), 0);
    EXPECT_EQ(workbench().selection().conflict, 0U);
    click(find("table-conflicts"));
    type(find("table-rows"), "0-2, 5");
    type(find("table-columns"), "if oth");
    EXPECT_EQ(rows("table-view"), 4);
    EXPECT_EQ(table().model()->columnCount(), 2);
}

TEST_F(Tables, CopyPastesIntoASpreadsheetAsText) {
    open_grammar("S -> =SUM(A1) b\n");
    trigger("show-table");
    type(find("table-rows"), "0");
    table().setFocus();
    shortcut("Ctrl+A");
    shortcut("Ctrl+C");
    EXPECT_EQ(QApplication::clipboard()->text(), "\t'=SUM(A1)\tS\n0\ts2\t1\n");
}

TEST_F(Tables, OnlyCellsInSightAreWorkedOut) {
    ui::SheetView view(ui::SheetView::Kind::grid, "lazy", "Lazy");
    int asked = 0;
    view.set_sheet({100'000, 2'000, [&](int, int, int) { return ++asked, QVariant(); }});
    view.resize(600, 400);
    view.show();
    view.go_to(90'000, 1'500);
    view.grab();
    EXPECT_THAT(asked, AllOf(::testing::Gt(0), ::testing::Lt(10'000)));
}

TEST_F(Tables, SetsFollowTheSelection) {
    open_grammar(expressions);
    trigger("show-sets");
    EXPECT_EQ(cell("sets-view", 1, 1), "( id");
    EXPECT_EQ(cell("sets-view", 1, 2), "+ * ) $");
    click_text("F ->");
    EXPECT_EQ(find<ui::SheetView>("sets-view").currentIndex().row(), 2);
    EXPECT_THAT(text_of("sets-full"), HasSubstr("F is a nonterminal with 2 rules"));
}

TEST_F(Methods, BadgesShowEveryMethodAndSwitchTheViews) {
    open_grammar("S -> L = R | R\nL -> * R | id\nR -> L\n");
    EXPECT_EQ(text_of("badge-slr"), "SLR ✗1 10 states");
    EXPECT_EQ(text_of("badge-lalr"), "LALR ✓ 10 states");
    EXPECT_EQ(text_of("badge-lr1"), "LR(1) ✓ 14 states");
    trigger("show-table");
    click(find("badge-lr1"));
    EXPECT_TRUE(find<ui::Badge>("badge-lr1").isChecked());
    EXPECT_EQ(rows("table-view"), 14);
    shortcut("Ctrl+3");
    EXPECT_EQ(workbench().analysis().conflict_count(), 1U);
}

TEST_F(Methods, Ll1HasItsTableAndAPredictiveTrace) {
    open_grammar("S -> a S | ε\n");
    click(find("badge-ll1"));
    EXPECT_TRUE(table().isVisible());
    EXPECT_EQ(entry(0, "a"), "→ a S");
    EXPECT_EQ(entry(0, "$"), "→ ε");
    EXPECT_THAT(cell("trace-steps", 0, 2), HasSubstr("S → "));
    EXPECT_THAT(text_of("trace-verdict"), HasSubstr("Accepted"));
    click(find("badge-lalr"));
    EXPECT_TRUE(find("graph").isVisible());
}

// While it lives, the job with this name never gets its result, and so is running however fast the machine is.
class HeldJob : public QObject {
public:
    explicit HeldJob(QString name) : name_(std::move(name)) { qApp->installEventFilter(this); }

    bool eventFilter(QObject* watched, QEvent* event) override {
        const bool held = event->type() == QEvent::User && watched->objectName() == name_;
        result_held = result_held || held;
        return held;
    }

    bool result_held = false;

private:
    QString name_;
};

TEST_F(Methods, CanonicalShowsProgressHoldsUpNothingAndStops) {
    trigger("new");
    const HeldJob canonical("canonical-job");
    workbench().apply_edits({{{}, exploding_grammar(8)}}, Source(""));
    auto& badge = find<ui::Badge>("badge-lr1");
    const QRegularExpression states_so_far("^LR\\(1\\) [0-9,]+…$");
    wait_until([&] {
        return canonical.result_held && text_of("badge-minimal").ends_with("states") &&
               states_so_far.match(badge.text()).hasMatch();
    });
    QTest::mouseClick(&badge, Qt::LeftButton, {}, badge.stop_area().center());
    settle();
    EXPECT_EQ(text_of("badge-lr1"), "LR(1) stopped");
    EXPECT_EQ(workbench().analysis().method, Method::lalr);
}

TEST_F(Methods, MethodPastTheLimitIsRefusedAndTheViewsStay) {
    open_grammar(exploding_grammar(8));
    AnalysisOptions options = workbench().document()->options();
    options.max_states = 200;
    workbench().document()->set_options(options);
    settle();
    EXPECT_EQ(text_of("badge-lr1"), "LR(1) past the limit");
    EXPECT_THAT(find("badge-lr1").toolTip().toStdString(), HasSubstr("200"));
    click(find("badge-lr1"));
    EXPECT_THAT(notices(), HasSubstr("200"));
    EXPECT_TRUE(find<ui::Badge>("badge-lalr").isChecked());
    EXPECT_FALSE(workbench().stale());
}

TEST_F(Methods, SplitStateIsStarredAndLinksToItsTwin) {
    open_file(data_path("lr1-not-lalr.bnf"));
    click(find("badge-minimal"));
    trigger("show-state");
    workbench().select({.state = state_after("a f")});
    settle();
    EXPECT_THAT(text_of("state"), AllOf(HasSubstr(std::to_string(selected_state().value) + '*'), HasSubstr("Split")));
    click_link(find("state"), QString("state:%1").arg(state_after("b f").value));
    EXPECT_EQ(selected_state(), state_after("b f"));
}

TEST_F(Methods, LalrStateLeadsToTheCanonicalStatesMergedInIt) {
    open_file(data_path("lr1-not-lalr.bnf"));
    click(find("badge-lr1"));
    const StateId canonical = state_after("b f");
    click(find("badge-lalr"));
    trigger("show-state");
    workbench().select({.state = state_after("a f")});
    settle();
    click_link(find("state"), QString("canonical:%1").arg(canonical.value));
    EXPECT_EQ(workbench().analysis().method, Method::lr1);
    EXPECT_EQ(selected_state(), canonical);
}

TEST_F(Methods, LookaheadSaysWhereItComesFrom) {
    open_grammar(expressions);
    trigger("show-state");
    workbench().select({.state = state_after("id")});
    settle();
    const ItemId item = workbench().analysis().lr->automaton().kernel(selected_state())[0];
    click_link(find("state"), QString("origin:%1.%2").arg(item.value).arg(symbol(")").value));
    EXPECT_THAT(text_of("state"), AllOf(HasSubstr("Where ) comes from"), HasSubstr("F → ( • E )")));
}

TEST_F(Methods, SentencesAreListedAndTraced) {
    open_grammar(expressions);
    trigger("show-sentences");
    EXPECT_EQ(cell("sentences-list", 0, 1), "id");
    press(find("sentences-kind"), Qt::Key_Down);
    EXPECT_THAT(text_of("sentences-summary"), HasSubstr("6 of 6 rules"));
    click_row(find<ui::SheetView>("sentences-list"), 2);
    const std::size_t length = std::stoul(cell("sentences-list", 2, 0));
    press(find("sentences-list"), Qt::Key_Return);
    EXPECT_EQ(workbench().shown_trace()->input->tokens.size(), length + 1);
}

}  // namespace
}  // namespace viable::test
