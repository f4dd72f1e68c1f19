// A grammar among its files: the scanner beside it, and a corpus.
#include <gmock/gmock.h>

#include <filesystem>
#include <nlohmann/json.hpp>

#include "app/cli/run.hpp"
#include "core/support/child/child.hpp"
#include "core/trace/companion.hpp"
#include "tests/helpers/files.hpp"

namespace viable::test {
namespace {

using testing::HasSubstr;
using testing::Not;

class RealProject : public testing::Test {
protected:
    static std::string sums(const std::string& precedence) {
        return "%token NUMBER NE\n" + precedence + "%%\ne: e '+' e | e '*' e | e NE e | NUMBER | '(' e ')' ;\n";
    }
    nlohmann::json answer(const std::string& command, std::vector<std::string> words, int status) const {
        words.insert(words.begin(), {command, grammar, "--json"});
        const cli::Outcome outcome = cli::run(words);
        EXPECT_EQ(outcome.status, status) << outcome.output;
        return nlohmann::json::parse(outcome.output);
    }

    TempFolder folder;
    std::string grammar = folder.write("parser.y", sums("%left NE\n%left '+'\n%left '*'\n"));
    std::string scanner =
        folder.write("lexer.l", "%%\n#[0-9a-f]+ return NUMBER;\n\"<>\" return NE;\n[ \\n] ;\n. return yytext[0];\n");
};

TEST_F(RealProject, TheScannerBesideTheGrammarIsFoundAndOthersAreNot) {
    folder.write("another.l", "%%\n[0-9]+ return NUMBER;\na return ALPHA;\nb return BETA;\n");
    EXPECT_THAT(answer("parse", {"--text", "#1 <> #f"}, 0)["diagnostics"].dump(), HasSubstr("lexer.l"));
    answer("parse", {"--text", "1 + 2"}, 1);
    answer("parse", {"--text", "1 + 2", "--scanner", "none"}, 0);
    answer("parse", {"--text", "12", "--scanner", folder.path("another.l")}, 0);
    answer("parse", {"--text", "#1", "--scanner", folder.path("gone.l")}, 2);
}

TEST_F(RealProject, TheScannerThatIncludesTheGrammarsHeaderWins) {
    folder.write("own.l", "%{\n#include \"parser.h\"\n%}\n%%\nn return NUMBER;\nx return ERROR_X;\n");
    answer("parse", {"--text", "n"}, 0);
}

TEST_F(RealProject, IsComparedWithAnotherFileOrARevision) {
    const std::string turned = folder.write("turned.y", sums("%left NE\n%right '+'\n%left '*'\n"));
    EXPECT_EQ(answer("diff", {turned}, 1)["reparsed"][0]["sentence"].size(), 5U);
    EXPECT_EQ(answer("diff", {grammar}, 0)["behaviour"], "same");
    answer("diff", {}, 2);
    answer("diff", {"--against", "HEAD"}, 2);
    const auto git = [&](std::vector<std::string> words) {
        words.insert(words.begin(), {"git", "-C", folder.path(""), "-c", "user.name=test", "-c", "user.email=test",
                                     "-c", "commit.gpgsign=false"});
        run_child(words, {}, std::chrono::seconds(30));
    };
    git({"init"});
    git({"add", "parser.y"});
    git({"commit", "-m", "first"});
    folder.write("parser.y", sums("%left '+'\n%left '*'\n"));
    EXPECT_EQ(answer("diff", {"--against", "HEAD"}, 1)["blame"][0]["conflicts"], 5);
    EXPECT_THAT(answer("diff", {"--against=--batch"}, 2).dump(), HasSubstr("is no revision"));
}

TEST_F(RealProject, WhatWorkedWithoutTheScannerStillDoes) {
    answer("parse", {"--text", "NUMBER NE number"}, 0);
    folder.write("parser.y.viable", R"({"schema": 1, "samples": [{"text": "1 + 2", "file": "a key of the user's"}]})");
    EXPECT_THAT(answer("test", {}, 0)["diagnostics"].dump(), HasSubstr("lexer.l is not used"));
    EXPECT_EQ(load_companion(grammar), read_companion(write_companion(load_companion(grammar)), ""));
}

TEST_F(RealProject, AFaultOfTheScannerHasItsFileAndPlace) {
    folder.write("lexer.l", "%%\n[0-9 return NUMBER;\n");
    const auto fault = answer("parse", {"--text", "1"}, 2)["diagnostics"].back();
    EXPECT_EQ(fault["file"], scanner);
    EXPECT_EQ(fault["line"], 2);
    folder.write("lexer.l", "%%\n[0-9]+ return NUMBER;\n0 return NUMBER;\n. return yytext[0];\n");
    const cli::Outcome checked = cli::run({"scan", grammar});
    EXPECT_THAT(checked.messages, HasSubstr("lexer.l:3:1: warning: this rule can never match"));
    EXPECT_THAT(checked.messages, HasSubstr("no rule of the scanner returns NE"));
    EXPECT_THAT(cli::run({"parse", grammar, "--text", "1"}).messages, Not(HasSubstr("warning")));
}

TEST_F(RealProject, SwappedPrecedenceFailsACorpusThatHoldsItsTrees) {
    std::filesystem::create_directories(folder.path("corpus/deeper"));
    folder.write("corpus/one.sum", "#1 + #2 * #3\r\n");
    folder.write("corpus/one.sum.tree",
                 answer("parse", {"--input", folder.path("corpus/one.sum"), "--shape"}, 0)["shape"].get<std::string>());
    folder.write("corpus/deeper/two.sum", "#1 + #2 + #3");
    folder.write("corpus/notes.txt", "not a sum");
    folder.write("parser.y.viable", R"json({"schema": 1, "scanner": "lexer.l", "samples": [
        {"file": "corpus", "suffix": ".sum"}, {"name": "own", "text": "#1 * #2 + #3", "tree": "((#1 * #2) + #3)"}]})json");
    const auto passing = answer("test", {}, 0);
    EXPECT_EQ(passing["samples"][0]["name"], "corpus/deeper/two.sum");
    EXPECT_EQ(passing["passed"], 3);
    EXPECT_EQ(passing["coverage"]["unused_rules"].dump(), "[3,5]");

    folder.write("parser.y", sums("%left NE\n%left '*'\n%left '+'\n"));
    const auto failing = answer("test", {}, 1);
    EXPECT_EQ(failing["failed"], 2);
    EXPECT_EQ(failing["samples"][2]["outcome"],
              "Accepted, but with another tree: (#1 * (#2 + #3)) in place of ((#1 * #2) + #3)");
}

TEST_F(RealProject, CoverageListsTheConflictsThatInputReachesMostOftenFirst) {
    folder.write("parser.y", sums(""));
    folder.write(
        "parser.y.viable",
        R"({"schema": 1, "scanner": "lexer.l", "samples": [{"text": "#1 + #1 + #1"}, {"text": "#1 * #1 * #1 * #1"}, {"file": "gone"}]})");
    const auto json = answer("test", {}, 1);
    EXPECT_THAT(json["samples"][2]["outcome"].get<std::string>(), HasSubstr("gone"));
    ASSERT_EQ(json["coverage"]["conflicts"].size(), 2U);
    EXPECT_EQ(json["coverage"]["conflicts"][0]["token"], "'*'");
    EXPECT_EQ(json["coverage"]["conflicts"][0]["times"], 2);
}

TEST_F(RealProject, AListOfKeywordsIsReadFromAnotherFile) {
    folder.write("lexer.l", "%%\n[a-z]+ return lookup(yytext);\n[0-9] return NUMBER;\n");
    folder.write("words.h", "KEYWORD(\"differs\", NE, RESERVED)\n");
    folder.write("parser.y.viable", R"({"schema": 1, "token_lines": ["keywords words.h"]})");
    EXPECT_EQ(answer("scan", {"--text", "1differs2"}, 0)["tokens"][1]["token"], "NE");
}

TEST_F(RealProject, EveryCommandThatTakesInputTakesTokensAndAllTrees) {
    folder.write("parser.y", sums(""));
    const std::string tokens = folder.write("tokens", "NUMBER\t1\n'+'\nNUMBER\n+\nNUMBER\n");
    EXPECT_EQ(answer("scan", {"--tokens", tokens}, 0)["tokens"].size(), 5U);
    const auto first = answer("parse", {"--tokens", tokens, "--all"}, 0);
    EXPECT_EQ(first["trees"], "2");
    EXPECT_NE(answer("parse", {"--tokens", tokens, "--all", "--number", "2"}, 0)["reductions"], first["reductions"]);
    answer("parse", {"--tokens", tokens, "--all", "--number", "3"}, 2);
    answer("parse", {"--tokens", tokens, "--text", "1"}, 2);
    answer("parse", {"--tokens", tokens, "--runtime", "bison", "--method", "ll1"}, 2);
    answer("export", {"--what", "tree", "--tokens", tokens, "--all", "-o", folder.path("tree.svg")}, 0);
}

}  // namespace
}  // namespace viable::test
