// What a build uses: places for conflicts, a policy for warnings, baselines, formatting, SARIF and JUnit.
#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "app/cli/run.hpp"
#include "core/support/files.hpp"
#include "tests/helpers/files.hpp"

namespace viable::test {
namespace {

using testing::HasSubstr;
using testing::Not;

class InABuild : public testing::Test {
protected:
    TempFolder folder;
    std::string ambiguous = folder.write("my sums.y", "%%\ne: 'n'\n | e '+' e ;\n");
    std::string spare = folder.write("spare.y", "%%\ns: 'n' ;\nt: 'm' ;\n");
    std::string code = nlohmann::json::parse(cli::run({"check", spare, "--json"}).output)["diagnostics"][0]["code"];
};

TEST_F(InABuild, AConflictHasAPlaceUnlessItIsExpected) {
    EXPECT_THAT(
        cli::run({"check", ambiguous}).messages,
        HasSubstr("sums.y:3:4: warning: shift/reduce conflict on '+': e → e '+' e loses to the shift [conflict]"));
    EXPECT_THAT(cli::run({"check", folder.write("expected.y", "%expect 1\n" + read_file(ambiguous))}).messages,
                Not(HasSubstr("[conflict]")));
    const cli::Outcome quiet = cli::run({"check", ambiguous, "--off", "conflict"});
    EXPECT_THAT(quiet.messages, Not(HasSubstr("[conflict]")));
    EXPECT_EQ(quiet.status, 1);
}

TEST_F(InABuild, WarningsAreSwitchedOffOrMadeErrorsAndFlagsBeatTheFile) {
    EXPECT_EQ(cli::run({"check", spare}).status, 0);
    EXPECT_EQ(cli::run({"check", spare, "--off", "cycle," + code}).messages, "");
    EXPECT_EQ(cli::run({"check", spare, "--error", "all", "--off", code}).status, 0);
    folder.write("spare.y.viable", R"({"schema": 1, "warnings_as_errors": [")" + code + "\"]}");
    const cli::Outcome strict = cli::run({"sets", spare});
    EXPECT_EQ(strict.status, 1);
    EXPECT_THAT(strict.messages, HasSubstr("spare.y:3:1: error:"));
    EXPECT_EQ(cli::run({"sets", spare, "--off", "all"}).status, 0);
    folder.write("spare.y.viable", "{");
    EXPECT_THAT(cli::run({"check", spare}).messages, HasSubstr("spare.y.viable"));
}

TEST_F(InABuild, AMistypedCodeIsReported) {
    EXPECT_THAT(cli::run({"check", ambiguous, "--error", "conflicts"}).messages,
                HasSubstr("no warning has the code “conflicts”"));
    EXPECT_THAT(cli::run({"check", spare, "--off", code}).messages, Not(HasSubstr("no warning")));
}

TEST_F(InABuild, ADiffShowsBothTrees) {
    const std::string left = folder.write("left.y", "%left '+'\n" + read_file(ambiguous));
    EXPECT_THAT(cli::run({"diff", ambiguous, left, "--tree"}).output,
                testing::AllOf(HasSubstr("Was n + ⟨n + n⟩:\ne\n"), HasSubstr("Now ⟨n + n⟩ + n:\ne\n")));
}

TEST_F(InABuild, SarifHasConflictsAndErrors) {
    const auto results = [](const std::string& path, int status) {
        const cli::Outcome outcome = cli::run({"check", path, "--sarif"});
        EXPECT_EQ(outcome.status, status);
        return nlohmann::json::parse(outcome.output)["runs"][0]["results"];
    };
    const auto conflict = results(ambiguous, 1).back();
    EXPECT_EQ(conflict["ruleId"], "conflict");
    EXPECT_EQ(conflict["locations"][0]["physicalLocation"]["region"]["startLine"], 3);
    EXPECT_THAT(conflict.dump(), HasSubstr("/my%20sums.y"));
    EXPECT_EQ(results(folder.write("broken.y", "%%\ns: t ;"), 2)[0]["level"], "error");
}

TEST_F(InABuild, JunitKeepsNamesAsText) {
    folder.write("spare.y.viable",
                 R"({"schema": 1, "samples": [{"name": "a<b", "text": "n"}, {"name": "two", "text": "n n"}]})");
    const cli::Outcome outcome = cli::run({"test", spare, "--junit"});
    EXPECT_EQ(outcome.status, 1);
    EXPECT_THAT(outcome.output, testing::AllOf(testing::StartsWith("<?xml"), HasSubstr(R"(tests="2" failures="1")"),
                                               HasSubstr(R"(name="a&lt;b"/>)"), HasSubstr(R"(name="two"><failure)"),
                                               testing::EndsWith("</testsuite>\n")));
}

TEST_F(InABuild, FormatChecksAndKeepsTheLineEnds) {
    const std::string rough = folder.write("rough.bnf", "S -> a   b\r\nLonger -> c\r\n");
    EXPECT_EQ(cli::run({"format", rough, "--check"}).status, 1);
    EXPECT_THAT(read_file(rough), HasSubstr("a   b"));
    EXPECT_EQ(cli::run({"format", rough, "--in-place"}).status, 0);
    EXPECT_THAT(read_file(rough), HasSubstr("a b\r\n"));
    EXPECT_EQ(cli::run({"format", rough, "--check"}).status, 0);
}

TEST_F(InABuild, AnAuditLeavesOutWhatTheBaselineHas) {
    const std::string rules = "%left 'a' 'b'\n%%\ns: x 'b' 'c' | 'a' 'b' 'd' ; x: 'a' ;\n";
    const std::string old = folder.write("old.y", rules);
    EXPECT_EQ(cli::run({"audit", old}).status, 1);
    EXPECT_EQ(cli::run({"audit", folder.write("moved.y", rules + "s: 'z' ;"), "--baseline", old}).status, 0);
    const std::string worse = folder.write("worse.y", rules + "s: y 'a' 'c' | 'b' 'a' 'd' ; y: 'b' ;");
    const auto lost = nlohmann::json::parse(cli::run({"audit", worse, "--baseline", old, "--json"}).output)["lost"];
    ASSERT_EQ(lost.size(), 1U);
    EXPECT_EQ(lost[0]["token"], "'a'");
}

}  // namespace
}  // namespace viable::test
