#include <gmock/gmock.h>

#include <filesystem>
#include <nlohmann/json.hpp>

#include "app/cli/run.hpp"
#include "core/support/files.hpp"
#include "tests/helpers/files.hpp"

namespace viable::test {
namespace {

using testing::AllOf;
using testing::ContainsRegex;
using testing::HasSubstr;
using testing::Not;

class Teaching : public testing::Test {
protected:
    static nlohmann::json reply(std::vector<std::string> words, int status = 0) {
        words.emplace_back("--json");
        const cli::Outcome outcome = cli::run(words);
        EXPECT_EQ(outcome.status, status) << outcome.output;
        return nlohmann::json::parse(outcome.output);
    }

    TempFolder folder;
    TempFolder work;
    std::string grammar = folder.write("sums.bnf", "E -> E + T | T\nT -> ( E ) | id\n");
};

TEST_F(Teaching, SentencesComeShortestFirstOrAtRandom) {
    EXPECT_EQ(cli::run({"sentences", grammar, "--count", "3"}).output, "id\n( id )\nid + id\n");
    const auto json = reply({"sentences", grammar, "--random", "4", "--seed", "9"});
    EXPECT_EQ(json["sentences"].size(), 4U);
    EXPECT_EQ(json["rules_used"], 4);
}

TEST_F(Teaching, CompareGivesAShortestDifferenceOrPlacesAnError) {
    EXPECT_EQ(reply({"compare", grammar, folder.write("flat.bnf", "E -> id + E | id\n")}, 1)["difference"].dump(),
              R"j({"only_in":"first","sentence":["(","id",")"]})j");
    const auto same =
        reply({"compare", grammar, folder.write("loose.bnf", "X -> X + X | ( X ) | id\n"), "--length", "9"});
    EXPECT_EQ(same["length"], 9);
    EXPECT_TRUE(same["difference"].is_null());
    EXPECT_EQ(reply({"compare", grammar, folder.write("bad.y", "%%\n\ns: t;\n")}, 2)["diagnostics"][0]["line"], 3);
}

TEST_F(Teaching, StepsPrintSentencesTheResultAndReasons) {
    EXPECT_THAT(cli::run({"steps", grammar, "--what", "first", "--why"}).output,
                AllOf(HasSubstr("FIRST(T) gets id, because rule 4, T → id, starts with id."), HasSubstr("E ⇒ T ⇒ id")));
    EXPECT_EQ(reply({"steps", grammar, "--method", "slr"})["constructions"].back()["what"], "slr-table");
}

TEST_F(Teaching, TheWorksheetHoldsNoAnswerAndTheKeyDoes) {
    for (const std::string suffix : {".md", ".html", ".tex"}) {
        reply({"exercise", grammar, "--method", "slr", "-o", folder.path("sheet" + suffix)});
        // Not the "r3" in a LaTeX \char35.
        EXPECT_THAT(read_file(folder.path("sheet" + suffix)),
                    AllOf(HasSubstr("Parsing table"), Not(ContainsRegex("[^a]r3"))));
        EXPECT_THAT(read_file(folder.path("sheet-key" + suffix)), ContainsRegex("[^a]r3"));
    }
}

TEST_F(Teaching, ExerciseWritesNothingIfItCannotWriteAll) {
    reply({"exercise", grammar, "-o", work.path("a.md"), "--key", work.path("none/b.md")}, 2);
    reply({"exercise", grammar, "-o", work.path("a.md"), "--key", work.path("a.md")}, 2);
    reply({"exercise", grammar, "-o", work.path("a.md"), "--text", "id - id"}, 2);
    reply({"exercise", grammar, "-o", work.path("a.md"), "--method", "ll1", "--parts", "items"}, 2);
    reply({"exercise", "--generate", "slr", "--count", "0", "-o", work.path("a.md")}, 2);
    EXPECT_TRUE(std::filesystem::is_empty(work.path()));
}

TEST_F(Teaching, MarkScoresEachFileAndGoesOnPastABadOne) {
    const std::string key = cli::run({"exercise", grammar, "--method", "slr", "--print", "answers"}).output;
    std::string slip = key;
    slip.replace(slip.find("\"s4\""), 4, "\"r1\"");
    work.write("a.json", key);
    work.write("b.json", slip);
    work.write("c.json", key.substr(0, 100));
    work.write("d.bnf", "S -> S + S | ( S ) | id\n");
    work.write("=e.bnf", "S -> S + id | id\n");
    work.write("f.pdf", std::string("%PDF\0\0\0\1", 8));
    const auto marks = reply({"mark", grammar, work.path(), "-o", folder.path("marks.csv")})["marks"];
    ASSERT_EQ(marks.size(), 6U);
    EXPECT_EQ(marks[0]["note"], "It lacks the sentence “( id )”.");
    EXPECT_EQ(marks[1]["score"], marks[1]["possible"]);
    EXPECT_EQ(marks[2]["score"], marks[1]["score"].get<int>() - 1);
    EXPECT_THAT(marks[2]["note"].get<std::string>(), HasSubstr("ACTION[0, id]: Extra: r1"));
    EXPECT_THAT(marks[3]["note"].get<std::string>(), HasSubstr("not valid JSON at line"));
    EXPECT_EQ(marks[4]["score"], 1);
    EXPECT_EQ(marks[5]["kind"], "unreadable");
    EXPECT_THAT(read_file(folder.path("marks.csv")), HasSubstr("'=e.bnf"));
}

TEST_F(Teaching, AStudentCannotIncludeTheAnswer) {
    const std::string answer = data_path("nested.yacco");
    work.write("copied.yacco", '@' + answer + '\n');
    ASSERT_EQ(cli::run({"check", work.path("copied.yacco"), "--method", "lr1"}).status, 0);
    const auto mark = reply({"mark", answer, work.path()})["marks"][0];
    EXPECT_EQ(mark["kind"], "unreadable");
    EXPECT_THAT(mark["note"].get<std::string>(), HasSubstr("includes are not followed"));
}

TEST_F(Teaching, TheAnswersAreThoseOfThePartsAskedFor) {
    work.write("Zoë K.json", cli::run({"exercise", grammar, "--parts", "follow", "--print", "answers"}).output);
    const auto mark = reply({"mark", grammar, work.path(), "--parts", "follow"})["marks"][0];
    EXPECT_EQ(mark["file"], "Zoë K.json");
    EXPECT_EQ(mark["percent"], 100);
}

TEST_F(Teaching, AnswersThatCouldNotBeMarkedAreNotPrinted) {
    const std::string wide = work.write("wide.bnf", "S -> " + std::string(21'000, 'a') + "\n");
    const auto outcome = cli::run({"exercise", wide, "--method", "slr", "--print", "answers"});
    EXPECT_EQ(outcome.status, 2);
    EXPECT_THAT(outcome.messages, HasSubstr("20,000 bytes"));
}

TEST_F(Teaching, EachStudentIsMarkedAgainstTheirOwnGrammar) {
    const TempFolder sheets;
    const auto made =
        reply({"exercise", "--generate", "lalr", "--count", "3", "--save-grammar", "-o", sheets.path("week.md")});
    EXPECT_EQ(made["files"].size(), 9U);
    work.write("answers.json",
               cli::run({"exercise", "--generate", "lalr", "--seed", "2", "--print", "answers"}).output);
    const auto mark = reply({"mark", sheets.path(), work.path()})["marks"][0];
    EXPECT_EQ(mark["grammar"], "week-2.bnf");
    EXPECT_EQ(mark["percent"], 100);
}

}  // namespace
}  // namespace viable::test
