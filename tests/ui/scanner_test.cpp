#include <gmock/gmock.h>

#include <QAbstractItemModelTester>
#include <QLabel>
#include <QTableView>

#include "core/trace/companion.hpp"
#include "tests/ui/window_fixture.hpp"
#include "ui/widgets/scene_view.hpp"

namespace viable::test {
namespace {

class ScannerTab : public WindowTest {
protected:
    std::string open_with_sample(const std::string& grammar, const std::string& text) {
        save_companion(folder.path("grammar.bnf"), {{{"sample", text}}});
        std::string path = open_grammar(grammar);
        workbench().reveal("scanner");
        settle();
        return path;
    }
    QTableView& terminals() const { return find<QTableView>("token-table"); }
    QStringList sample_kinds() const {
        const QAbstractItemModel& model = *find<QTableView>("sample-tokens").model();
        QStringList kinds;
        for (int row = 0; row < model.rowCount(); ++row) kinds << model.index(row, 1).data().toString();
        return kinds;
    }
    bool draws(const std::string& description) const {
        const auto& parts = find<ui::SceneView>("scanner-graph").scene().parts;
        return std::any_of(parts.begin(), parts.end(),
                           [&](const diagram::Part& part) { return part.description.ends_with(description); });
    }
    void type_pattern(int row, const QString& pattern) {
        click_row(terminals(), row, 1);
        press(terminals(), Qt::Key_Return);
        QWidget* editor = terminals().indexWidget(terminals().model()->index(row, 1));
        ASSERT_NE(editor, nullptr);
        press(*editor, Qt::Key_Delete);
        type(*editor, pattern);
        press(*editor, Qt::Key_Return);
    }
};

TEST_F(ScannerTab, APatternTypedIntoTheTableChangesTheTokensAndIsKept) {
    const std::string path = open_with_sample("S -> word !\n", "hello!");
    const QAbstractItemModelTester tester(terminals().model(), QAbstractItemModelTester::FailureReportingMode::Fatal);
    EXPECT_EQ(sample_kinds().join(' '), "⚠ no token !");
    EXPECT_TRUE(draws("accepts word"));

    type_pattern(1, "[a-z]+");
    EXPECT_EQ(sample_kinds().join(' '), "word !");
    EXPECT_EQ(load_companion(path).token_table, (TokenTable{{{"word", "[a-z]+"}}}));

    type_pattern(1, "[a-z");
    EXPECT_TRUE(find<QLabel>("scanner-summary").text().contains("a [ is not closed"));
    type_pattern(1, "");
    EXPECT_EQ(load_companion(path).token_table, TokenTable());
}

TEST_F(ScannerTab, ALargeAutomatonIsDrawnAroundTheChosenToken) {
    open_with_sample("S -> id alphabetical bibliography circumstance demonstration encyclopaedia\n", "encyclopaedia");
    EXPECT_FALSE(draws("accepts encyclopaedia"));
    click_row(find<QTableView>("sample-tokens"), 0);
    EXPECT_TRUE(draws("accepts encyclopaedia"));
    click_row(terminals(), 3);
    EXPECT_TRUE(draws("accepts bibliography"));
    EXPECT_EQ(workbench().selection().symbol, workbench().analysis().grammar->find_symbol("bibliography"));
}

}  // namespace
}  // namespace viable::test
