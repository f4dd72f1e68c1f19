#include <gmock/gmock.h>

#include <QAbstractItemView>
#include <QCheckBox>
#include <QDialog>
#include <QPlainTextEdit>
#include <QTabBar>
#include <filesystem>

#include "core/support/files.hpp"
#include "tests/ui/workbench_fixture.hpp"
#include "ui/document/document.hpp"
#include "ui/editor/annotations.hpp"
#include "ui/widgets/code_edit.hpp"

namespace viable::test {
namespace {

using ::testing::HasSubstr;

class RealInput : public WorkbenchTest {
protected:
    void open_project() {
        folder.write("lexer.l", "%%\n#[0-9]+ return NUMBER;\n[ \\n] ;\n. return yytext[0];\n");
        open_grammar("%token NUMBER\n%%\ne: e '+' e\n | NUMBER\n | '(' e ')' ;\n", "parser.y");
    }
    void open_input(const std::string& name, const std::string& text) {
        trigger("open-input");
        choose_file("input-dialog", folder.write(name, text));
    }
    void turn_to_tab(int index) {
        find<QTabBar>("document-tabs").setCurrentIndex(index);
        settle();
    }
    bool has_marker(int line, ui::Annotations::Marker marker) const {
        return (editor().markersAtLine(line) & (1U << marker)) != 0;
    }
};

TEST_F(RealInput, AFileIsTracedWithTheScannerBesideTheGrammarAndItsOwnRuntime) {
    open_project();
    open_input("one.sum", "#1 +\n(#2)\n");
    EXPECT_THAT(text_of("trace-verdict"), HasSubstr("Accepted"));
    EXPECT_THAT(text_of("trace-parser"), HasSubstr("Bison"));
    EXPECT_EQ(find<ui::CodeEdit>("input-editor").bytes(), "#1 +\n(#2)\n");
    EXPECT_FALSE(std::filesystem::exists(folder.path("parser.y.viable")));
    trigger("trace-keep");
    EXPECT_THAT(read_file(folder.path("parser.y.viable")),
                ::testing::AllOf(HasSubstr(R"("scanner": "lexer.l")"), HasSubstr(R"("file": "one.sum")")));
    trigger("runtime-exact");
    EXPECT_THAT(text_of("trace-parser"), HasSubstr("Exact"));
}

TEST_F(RealInput, ATokenLeadsToItsRuleAndTheScannerIsAnalysedAsOneTypes) {
    open_project();
    open_input("one.sum", "seven");
    EXPECT_THAT(text_of("trace-verdict"), HasSubstr("Rejected"));
    click_text("NUMBER");
    trigger("go-to-scanner");
    EXPECT_EQ(editor().selectedText(), "#[0-9]+");
    append_text("seven return NUMBER;\nx return NUMBER;\n");
    EXPECT_THAT(cell("problems", 0, 2), HasSubstr("can never match"));
    turn_to_tab(1);
    EXPECT_THAT(text_of("trace-verdict"), HasSubstr("Accepted"));
}

TEST_F(RealInput, LinesOfTheTokenTableAreTypedAndKept) {
    open_project();
    open_input("one.sum", "#1 - #2");
    workbench().reveal("scanner");
    click(find("token-lines"));
    find<QPlainTextEdit>("token-lines-text").setPlainText("\"-\" -> '+'");
    find<QDialog>("token-lines-dialog").accept();
    settle();
    EXPECT_THAT(text_of("trace-verdict"), HasSubstr("Accepted"));
    EXPECT_THAT(read_file(folder.path("parser.y.viable")), HasSubstr("token_lines"));
}

TEST_F(RealInput, ALogIsRecognisedAndReplayed) {
    open_project();
    open_input(
        "run.log",
        "hello\nStarting parse\nEntering state 0\nReading a token\nNext token is token NUMBER ()\nShifting token "
        "NUMBER ()\n"
        "Entering state 1\nReducing stack by rule 2 (line 4):\n   $1 = token NUMBER ()\n-> $$ = nterm other ()\n");
    EXPECT_THAT(text_of("trace-parser"), HasSubstr("Bison log"));
    EXPECT_THAT(text_of("input-findings"), HasSubstr("part in line 8"));
    EXPECT_EQ(cell("trace-steps", 0, 2), "shift 1");
}

TEST_F(RealInput, ALostSentenceLeadsToItsConflictAndToAllItsTrees) {
    open_grammar("S -> a S b S | b S a S | ε\n");
    open_input("word", "abab ba");
    EXPECT_THAT(text_of("trace-reason"), HasSubstr("The input is in the language"));
    click_link(find("trace-reason"), "all:1");
    EXPECT_THAT(text_of("trace-verdict"), HasSubstr("Accepted"));
    EXPECT_EQ(text_of("trace-number"), "Tree 1 of 2");
    EXPECT_THAT(text_of("input-findings"), HasSubstr("The trees part at"));
    const std::vector<RuleId> first = workbench().shown_trace()->rules();
    trigger("next-tree");
    EXPECT_EQ(text_of("trace-number"), "Tree 2 of 2");
    EXPECT_NE(workbench().shown_trace()->rules(), first);
    EXPECT_EQ(cell("trace-other-derivation", 0, 0), "  [S]");
}

TEST_F(RealInput, AllErrorsOfAFileAreListed) {
    open_grammar("L -> ε | L id = id ';'\n");
    open_input("list", "a = = b;\nc = d;\ne f;\n");
    EXPECT_THAT(text_of("input-findings"), ::testing::AllOf(HasSubstr("1:5"), HasSubstr("3:3")));
}

TEST_F(RealInput, AFolderOfSamplesShowsItsCoverageInTheMargin) {
    open_project();
    std::filesystem::create_directory(folder.path("corpus"));
    folder.write("corpus/one", "#1 + #2 + #3");
    folder.write("corpus/two", "#1 +");
    workbench().reveal("samples");
    click(find("samples-add-folder"));
    choose_file("samples-dialog", folder.path("corpus"));
    EXPECT_THAT(cell("samples-list", 0, 3), HasSubstr("1 of 2 files pass. corpus/two"));
    EXPECT_THAT(text_of("coverage"), HasSubstr("They use 2 of 3 rules"));
    EXPECT_TRUE(has_marker(2, ui::Annotations::reached_marker));
    EXPECT_FALSE(has_marker(3, ui::Annotations::unused_marker));
    EXPECT_TRUE(has_marker(4, ui::Annotations::unused_marker));
    find<QCheckBox>("samples-coverage").setChecked(false);
    EXPECT_FALSE(has_marker(4, ui::Annotations::unused_marker));
}

TEST_F(RealInput, ASampleKeepsItsTree) {
    open_project();
    open_input("one.sum", "#1 + #2 + #3");
    trigger("trace-keep");
    workbench().reveal("samples");
    click_row(find<QAbstractItemView>("samples-list"), 0);
    click(find("samples-keep-tree"));
    EXPECT_THAT(read_file(folder.path("parser.y.viable")), HasSubstr("(#1 + (#2 + #3))"));
}

}  // namespace
}  // namespace viable::test
