#include <gmock/gmock.h>

#include "app/cli/run.hpp"
#include "core/support/encoding.hpp"
#include "core/support/files.hpp"
#include "tests/helpers/files.hpp"

namespace viable::test {
namespace {

using testing::HasSubstr;

void expect_refusal(std::vector<std::string> words, const std::string& message) {
    const cli::Outcome plain = cli::run(words);
    EXPECT_EQ(plain.status, 2);
    EXPECT_EQ(plain.output, "");
    EXPECT_THAT(plain.messages, HasSubstr(message));
    words.emplace_back("--json");
    const cli::Outcome json = cli::run(words);
    EXPECT_EQ(json.status, 2);
    EXPECT_THAT(json.output, testing::StartsWith(R"({"schema":1,)"));
    EXPECT_THAT(json.output, HasSubstr(R"("severity":"error")"));
}

TEST(AnalysisCommands, RefuseBadFilesClearly) {
    const TempFolder folder;
    const std::string binary = folder.write("program", std::string("\177ELF\2\1\0\0\0\0\0\0\xDC\xDC", 14));
    for (const char* command : {"check", "classify", "sets", "states", "table"}) {
        expect_refusal({command, folder.path("missing.y")}, "missing.y: No such file");
        expect_refusal({command, folder.path()}, "Is a directory");
        expect_refusal({command, binary}, "not a text file");
        expect_refusal({command, folder.write("empty.bnf", "")}, "no rules");
        expect_refusal({command, folder.write("bad.y", "%%\ns: t ;\n")}, "bad.y:2:4: error:");
    }
}

TEST(AnalysisCommands, RefuseBadUsageClearly) {
    const std::string expr = data_path("expr.bnf");
    expect_refusal({"check"}, "name a grammar file");
    expect_refusal({"chek", expr}, "no command “chek”");
    expect_refusal({"check", expr, "--method", "glr"}, "--method");
    expect_refusal({"check", expr, "--max-states", "many"}, "takes a whole number");
    expect_refusal({"check", expr, "--max-states", "11"}, "more than 11 states");
    expect_refusal({"states", expr, "--state", "12"}, "the states are 0 to 11");
    expect_refusal({"states", expr, "--why", "+"}, "--why needs --state");
    expect_refusal({"states", expr, "--state", "1", "--why", "E"}, "no terminal “E”");
    expect_refusal({"states", expr, "--method", "ll1"}, "LL(1) has no states");
}

TEST(AnalysisCommands, HaveHelp) {
    EXPECT_THAT(cli::run({"help"}).output, HasSubstr("classify"));
    EXPECT_THAT(cli::run({"help", "states"}).output, HasSubstr("--merged"));
}

TEST(AnalysisCommands, ExitWithOneOnlyForUnexpectedConflicts) {
    const TempFolder folder;
    const std::string rules = "%%\ns: s s | 'x' ;\n";
    for (const char* command : {"check", "states", "table"}) {
        EXPECT_EQ(cli::run({command, folder.write("a.y", rules)}).status, 1);
        EXPECT_EQ(cli::run({command, folder.write("a.y", "%expect 1\n" + rules)}).status, 0);
    }
    for (const char* command : {"sets", "classify"})
        EXPECT_EQ(cli::run({command, folder.write("a.y", rules)}).status, 0);
}

TEST(AnalysisCommands, OnlySetsCanDoWithoutASentence) {
    const TempFolder folder;
    const std::string endless = folder.write("endless.bnf", "S -> a S\n");
    EXPECT_THAT(cli::run({"sets", endless, "--json"}).output, HasSubstr(R"("first":{"S":["a"]})"));
    expect_refusal({"classify", endless}, "no base case");
}

TEST(AnalysisCommands, ReadAFileAsWindowsSavesIt) {
    const TempFolder folder;
    const std::string clean = data_path("expr-unicode.bnf");
    const std::string saved =
        folder.write("expr.bnf", encode_text(read_file(clean), {Encoding::utf16_le, true, LineEnd::crlf}));
    EXPECT_EQ(cli::run({"states", saved, "--json"}).output, cli::run({"states", clean, "--json"}).output);
}

TEST(AnalysisCommands, ClassifyGoesOnPastALimit) {
    const cli::Outcome outcome = cli::run({"classify", data_path("expr.bnf"), "--max-states", "12", "--json"});
    EXPECT_EQ(outcome.status, 0);
    EXPECT_THAT(outcome.output,
                HasSubstr(R"("minimal":{"states":12,"conflicts":0,"resolved":0},"lr1":{"limit":true,"message":")"));
}

TEST(AnalysisCommands, ExpandARepetitionAsEachMethodNeeds) {
    const TempFolder folder;
    const std::string list = folder.write("list.ebnf", "list = \"x\" { \",\" \"x\" } ;\n");
    EXPECT_EQ(cli::run({"check", list, "--method", "ll1"}).status, 0);
    const std::string classes = cli::run({"classify", list, "--json"}).output;
    EXPECT_THAT(classes, HasSubstr(R"("ll1":{"conflicts":0})"));
    EXPECT_EQ(cli::run({"classify", list, "--json", "--method", "ll1"}).output, classes);
}

TEST(AnalysisCommands, DefineLemonsMacros) {
    const TempFolder folder;
    const std::string grammar = folder.write("a.lemon", "s ::= A.\n%ifdef MORE\ns ::= B.\n%endif\n");
    EXPECT_THAT(cli::run({"check", grammar}).output, HasSubstr("1 rule,"));
    EXPECT_THAT(cli::run({"check", grammar, "--define", "OTHER,MORE"}).output, HasSubstr("2 rules,"));
}

TEST(AnalysisCommands, StatesExplainsSplitsMergesAndLookaheads) {
    const std::string grammar = data_path("lr1-not-lalr.bnf");
    const std::string split = cli::run({"states", grammar, "--state", "6", "--method", "minimal"}).output;
    EXPECT_THAT(split, testing::StartsWith("State 6*\n"));
    EXPECT_THAT(split, HasSubstr("Split from state 9\n    On c, state 6 must reduce by rule 5"));

    const std::string merged = cli::run({"states", grammar, "--state", "6", "--merged", "--why", "c", "--json"}).output;
    EXPECT_THAT(merged, HasSubstr(R"("merged":[6,9])"));
    EXPECT_THAT(merged,
                HasSubstr(R"({"rule":4,"dot":1,"state":3,"message":"In state 3, S → b • B c puts c after B."})"));
    EXPECT_THAT(cli::run({"states", grammar, "--state", "6", "--why", "a"}).output,
                HasSubstr("No item of this state has the lookahead a"));
}

TEST(AnalysisCommands, TableGivesEveryCellAsJson) {
    const std::string grammar = data_path("dangling-else.bnf");
    EXPECT_THAT(cli::run({"table", grammar, "--json"}).output,
                HasSubstr(R"({"state":0,"actions":{"if":"s2","other":"s3"},"gotos":{"S":1}})"));
    EXPECT_THAT(cli::run({"table", grammar, "--json", "--method", "ll1"}).output,
                HasSubstr(R"({"nonterminal":"S","rules":{"if":[1,2],"other":[3]}})"));
}

TEST(AnalysisCommands, RefuseAListingThatWouldFillTheMemory) {
    std::string text = "S -> Word Word\nWord -> w";
    for (int word = 0; word < 6000; ++word) text += " | w" + std::to_string(word);
    const TempFolder folder;
    const std::string path = folder.write("wide.bnf", text);
    expect_refusal({"table", path}, "--state N");
    EXPECT_EQ(cli::run({"states", path, "--state", "5"}).status, 0);
}

TEST(AnalysisCommands, ColourOnlyATerminal) {
    const std::vector<std::string> words{"check", data_path("faults.bnf")};
    const cli::Outcome coloured = cli::run(words, {.colour_output = true});
    EXPECT_THAT(coloured.output, HasSubstr("\x1b["));
    EXPECT_THAT(coloured.messages + cli::run(words).output, testing::Not(HasSubstr("\x1b")));
}

}  // namespace
}  // namespace viable::test
