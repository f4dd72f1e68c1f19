#include <gmock/gmock.h>

#include <QComboBox>
#include <QTreeView>

#include "core/support/child/child.hpp"
#include "tests/ui/workbench_fixture.hpp"
#include "ui/document/document.hpp"
#include "ui/editor/annotations.hpp"
#include "ui/widgets/code_edit.hpp"
#include "ui/widgets/scene_view.hpp"

namespace viable::test {
namespace {

using ::testing::HasSubstr;

class Changing : public WorkbenchTest {
protected:
    bool has_marker(int line, ui::Annotations::Marker marker) const {
        return (editor().markersAtLine(line - 1) & (1U << marker)) != 0;
    }
    void replace(const std::string& old, const std::string& text) {
        const std::size_t at = editor_text().find(old);
        editor().apply({{make_span(at, at + old.size()), text}});
        settle();
    }

    const std::string statements =
        "%left '+'\n%%\ns: 'i' s | 'i' s 'e' s | 'w' s 'e' | e ';' ;\ne: 'n' | e '+' e | f ;\nf: 'x'\n;\n";
};

TEST_F(Changing, NewConflictsComeFirstAndF4GoesToTheGuiltyEdit) {
    open_grammar(statements, "s.y");
    EXPECT_THAT(text_of("conflict-text"), HasSubstr("It would go without any one of"));
    replace("'x'\n", "'x'\n| 'x' '+'\n");
    replace("'+'\n;", "'+' 'y'\n;");
    const QAbstractItemModel& list = *find<QTreeView>("conflict-list").model();
    EXPECT_EQ(list.index(0, 1).data().toString(), "1 new");
    EXPECT_THAT(list.index(0, 0, list.index(0, 0)).data().toString().toStdString(), testing::StartsWith("New: "));
    EXPECT_THAT(text_of("conflict-text"), HasSubstr("Line 6: the rule f → 'x' '+' 'y' brings 1 conflict"));
    EXPECT_TRUE(has_marker(6, ui::Annotations::added_marker) && has_marker(6, ui::Annotations::guilty_marker));
    EXPECT_FALSE(has_marker(5, ui::Annotations::added_marker));
    click_text("%left");
    trigger("next-conflict");
    EXPECT_EQ(editor().caret(), editor_text().find("'x' '+'"));

    trigger("save");
    EXPECT_FALSE(has_marker(6, ui::Annotations::added_marker));
    EXPECT_THAT(text_of("conflict-text"), testing::Not(HasSubstr("brings")));
}

TEST_F(Changing, TheViewShowsBothTreesAndTracesWhatIsLost) {
    open_grammar(statements, "s.y");
    trigger("baseline-saved");
    EXPECT_THAT(text_of("changes-report"), HasSubstr("The text is the baseline's"));
    replace("%left", "%right");
    EXPECT_THAT(text_of("changes-report"),
                testing::AllOf(HasSubstr("The behaviour changes"), HasSubstr("was ⟨n + n⟩ + n")));
    std::vector<std::string> nodes;
    for (const char* tree : {"changes-trees-tree-0", "changes-trees-tree-1"}) {
        for (const diagram::Part& part : find<ui::SceneView>(tree).scene().parts) nodes.push_back(part.description);
    }
    EXPECT_EQ(std::ranges::count(nodes, "e"), 10);
    EXPECT_EQ(std::ranges::count(nodes, "s"), 0);

    replace("%right", "%nonassoc");
    EXPECT_FALSE(find("changes-trees").isVisible());
    click_link(find("changes-report"), "entry:0");
    EXPECT_THAT(text_of("trace-verdict"), HasSubstr("Rejected"));
}

TEST_F(Changing, TheBaselineMayBeGitsHeadOrAnotherFileAndIsRemembered) {
    const std::string path = open_grammar(statements, "s.y");
    trigger("baseline-head");
    EXPECT_THAT(text_of("changes-report"), HasSubstr("Not compared: cannot read"));
    for (std::vector<std::string> words :
         {std::vector<std::string>{"init"}, {"add", "s.y"}, {"commit", "-m", "First"}}) {
        words.insert(words.begin(),
                     {"git", "-C", folder.path(), "-c", "user.name=Test", "-c", "user.email=test@example.org"});
        run_child(words, {}, std::chrono::seconds(60));
    }
    replace("'x'\n", "'x' | 'y'\n");
    trigger("save");
    EXPECT_THAT(text_of("changes-report"), testing::AllOf(HasSubstr("Rules added"), HasSubstr("f → 'y'")));

    restart();
    open_file(path);
    EXPECT_TRUE(has_marker(5, ui::Annotations::added_marker));
    trigger("baseline-file");
    choose_file("baseline-dialog", folder.write("old.y", "%%\ns: \"<b>\" ;\n"));
    EXPECT_EQ(find<QComboBox>("changes-baseline").currentText(), "old.y…");
    EXPECT_THAT(text_of("changes-report"), HasSubstr("s → \"<b>\""));
}

TEST_F(Changing, TheWindowFollowsTheWarningKeys) {
    folder.write("s.y.viable", R"({"schema": 1, "warnings_off": ["all"]})");
    open_grammar("%%\ne: 'n' | e e ;\nt: 'm' ;\n", "s.y");
    EXPECT_EQ(rows("problems"), 0);
}

}  // namespace
}  // namespace viable::test
