#include "core/teach/marker.hpp"

#include <gmock/gmock.h>

#include "tests/helpers/grammars.hpp"

namespace viable::teach {
namespace {

using testing::AllOf;
using testing::HasSubstr;

constexpr const char* sums = "E -> E + T | T\nT -> ( E ) | id";
constexpr const char* tails = "E -> T E'\nE' -> + T E' | ε\nT -> id";

// "right", or the remarks.
std::string marked(const std::string& grammar, Method method, const Question& question, const std::string& text) {
    const Exercise exercise = make_exercise(test::grammar_of(grammar), method);
    Answers answers = model_answers(exercise);
    answers.given[question].text = text;
    std::string remarks;
    for (const std::string& remark : Marker(exercise, answers).check(question).remarks) remarks += remark + "\n";
    return remarks.empty() ? "right" : remarks;
}

void expect_right(const std::string& grammar, Method method, const Question& question,
                  const std::vector<std::string>& texts) {
    for (const std::string& text : texts) EXPECT_EQ(marked(grammar, method, question, text), "right") << text;
}

TEST(Marker, TakesAnyOrdinarySpelling) {
    expect_right(tails, Method::ll1, {Part::first, "E'", ""},
                 {"+ ε", "eps, +", "{+,epsilon}", "{ λ , '+' }", "+\u00a0ϵ"});
    expect_right(tails, Method::ll1, {Part::follow, "T", ""}, {"$ +", "+,$", "{+, EOF}", "$end +", "+$"});
    expect_right(tails, Method::ll1, {Part::nullable, "E'", ""}, {"yes", "Y", "true"});
    expect_right(tails, Method::ll1, {Part::table, "E'", "$end"}, {"3", "r3", "E' -> eps", "E’→ε", "E' ->", "rule 3"});
    expect_right(sums, Method::slr, {Part::table, "0", "id"},
                 {"s4", "S4", "shift 4", "Shift to state 4", "s 4", "shift I4"});
    expect_right(sums, Method::slr, {Part::table, "2", "+"},
                 {"r2", "reduce 2", "reduce E->T", "reduce by rule 2", "r(2)"});
    expect_right(sums, Method::slr, {Part::table, "1", "$end"}, {"acc", "Accept", "r0"});
    expect_right(sums, Method::slr, {Part::table, "0", "E"}, {"1", "g1", "goto 1", "I₁"});
    expect_right(sums, Method::slr, {Part::table, "0", "+"}, {"", "-", "error"});
    expect_right(sums, Method::slr, {Part::items, "1", ""},
                 {"E'->E.\nE->E.+T", "E → E • + T; E′ → E •", "{[S' -> E .], [E ::= E · + T]}"});
    expect_right(sums, Method::lalr, {Part::items, "4", ""},
                 {"T -> id ., +/)/$", "[T->id., {$, +, )}]", "T->id.,+\nT->id., ) $"});
}

TEST(Marker, ReadsPunctuationThatIsATerminal) {
    const std::string lists = "S -> { L } | x\nL -> L , S | L . S | L ; | S";
    expect_right(lists, Method::slr, {Part::follow, "L", ""}, {"} , . ;", "{ }, ,, ., ; }"});
    expect_right(lists, Method::slr, {Part::first, "S", ""}, {"{ x", "{{, x}"});
}

TEST(Marker, SaysWhatIsMissingOrExtraAndWhy) {
    EXPECT_THAT(
        marked(sums, Method::slr, {Part::follow, "T", ""}, "+ $ id"),
        AllOf(HasSubstr("Missing: )"), HasSubstr("( E + T ) $"), HasSubstr("Extra: id"), HasSubstr("can start T")));
    EXPECT_THAT(marked(sums, Method::slr, {Part::items, "5", ""}, "E -> E + . T\nT -> . id\nE -> . T"),
                AllOf(HasSubstr("Missing: T → • ( E ) — The dot is before T"), HasSubstr("Extra: E → • T")));
    EXPECT_THAT(marked(sums, Method::lalr, {Part::items, "4", ""}, "T -> id ., + $"),
                HasSubstr("Missing: the lookahead )"));
    EXPECT_THAT(marked(sums, Method::slr, {Part::table, "2", "id"}, "r2"), HasSubstr("id is not in FOLLOW(E)"));
    EXPECT_THAT(marked(sums, Method::slr, {Part::table, "0", "id"}, "s99"), HasSubstr("one of your states"));
    EXPECT_THAT(marked(sums, Method::slr, {Part::first, "T", ""}, "( ident"), HasSubstr("“ident” is not a symbol"));
    EXPECT_THAT(marked(sums, Method::slr, {Part::items, "4", ""}, "T -> id"), HasSubstr("is not an item"));
    EXPECT_THAT(marked(sums, Method::slr, {Part::items, "4", ""}, "E -> T ."), HasSubstr("items of your state 2"));
}

TEST(Marker, FollowsTheStudentsOwnStateNumbers) {
    const Exercise exercise = make_exercise(test::grammar_of("S -> a S | b"), Method::lr0, "b");
    Answers answers = blank_answers(exercise);
    const std::vector<std::pair<std::string, std::string>> states{{"50", "S -> b ."},
                                                                  {"1", "S' -> . S; S -> . a S; S -> . b"},
                                                                  {"I7", "S -> a S ."},
                                                                  {"A", "S -> a . S; S -> . a S; S -> . b"},
                                                                  {"0", "S' -> S ."}};
    for (std::size_t row = 0; row < states.size(); ++row) {
        answers.given[{Part::items, std::to_string(row), state_name_column}].text = states[row].first;
        answers.given[{Part::items, std::to_string(row), ""}].text = states[row].second;
    }
    for (const auto& [row, column, text] : {std::tuple("1", "a", "A"),
                                            {"1", "b", "50"},
                                            {"1", "S", "0"},
                                            {"3", "a", "A"},
                                            {"3", "b", "50"},
                                            {"3", "S", "7"}})
        answers.given[{Part::transitions, row, column}].text = text;
    const Marker marker(exercise, answers);
    const Score score = marker.score({Part::items, Part::transitions});
    EXPECT_EQ(score.points, 11) << score.first_mistake;
    EXPECT_EQ(marker.solution({Part::table, "1", "b"}), "s50");
    EXPECT_EQ(marker.stack(1), "1 b 50");
}

TEST(Marker, KnowsStatesByTheTableAlone) {
    const Exercise exercise = make_exercise(test::grammar_of("S -> a"), Method::slr);
    Answers answers = blank_answers(exercise);
    for (const auto& [row, column, text] :
         {std::tuple("0", "a", "s1"), {"0", "S", "2"}, {"1", "$end", "r1"}, {"2", "$end", "acc"}})
        answers.given[{Part::table, row, column}].text = text;
    EXPECT_EQ(Marker(exercise, answers).score({Part::table}).points, 4);
    answers.given[{Part::table, "1", "a"}].text = "r1";
    EXPECT_EQ(Marker(exercise, answers).score({Part::table}).points, 3);
}

TEST(Marker, GivesFullMarksToItsOwnKeyAndNoneToABlankSheet) {
    Random random(5);
    for (int round = 0; round < 12; ++round) {
        const std::string text = test::random_grammar(random, {.nonterminals = 3, .precedence = round % 3 == 0});
        for (const Method method : all_methods) {
            const Exercise exercise = make_exercise(test::grammar_of(text), method);
            const Score full =
                Marker(exercise, read_answers(write_answers(model_answers(exercise)))).score(parts_of(method));
            EXPECT_EQ(full.points, full.possible) << text << full.first_mistake;
            const Score none =
                Marker(exercise, blank_answers(exercise)).score({Part::nullable, Part::table, Part::moves});
            EXPECT_EQ(none.points, 0) << text;
        }
    }
}

TEST(Marker, TellsAStateFromATokenWithItsNumber) {
    const std::string bits = "S -> 0 S | 1";
    const Question first_move{Part::moves, "1", ""};
    const auto result = [&](const std::string& text) {
        const Exercise exercise = make_exercise(test::grammar_of(bits), Method::slr, "1");
        Answers answers = model_answers(exercise);
        answers.given[first_move].text = text;
        return Marker(exercise, answers).check(first_move).result;
    };
    for (const char* text : {"s3", "shift", "shift 1", "shift 3"})
        EXPECT_EQ(result(text), Feedback::Result::right) << text;
    for (const char* text : {"s1", "shift to state 1"}) EXPECT_EQ(result(text), Feedback::Result::wrong) << text;
}

TEST(Exercise, TheMovesFollowTheTableUpToTheErrorDespiteErrorRules) {
    const Exercise exercise =
        make_exercise(test::grammar_of("S -> ( E ) | [ E ] | ( error ]\nE -> id"), Method::slr, "( id ]");
    const Marker marker(exercise, blank_answers(exercise));
    ASSERT_EQ(exercise.move_count, 4U);
    EXPECT_EQ(marker.solution({Part::moves, "3", ""}), "r4");
    EXPECT_EQ(marker.solution({Part::moves, "4", ""}), "error");
}

TEST(Exercise, NoTokenStandsInForAnother) {
    const Analysis analysis =
        test::analysis_of("%fallback ID KEY.\ns ::= ID t.\nt ::= KEY.\n", {.read = {.format = Format::lemon}});
    const Answers key = model_answers(make_exercise(analysis.grammar, Method::slr));
    EXPECT_EQ(key.text({Part::table, "0", "ID"}), "s2");
    EXPECT_EQ(key.text({Part::table, "0", "KEY"}), "");
}

TEST(Exercise, NamesTheLimitThatItIsPast) {
    const auto refused = [](const std::string& grammar, Method method, const std::optional<std::string>& input,
                            const std::string& limit) {
        EXPECT_THAT([&] { make_exercise(test::grammar_of(grammar), method, input); },
                    testing::ThrowsMessage<LimitExceeded>(HasSubstr(limit)));
    };
    std::string choices = "S -> x";
    std::string chain = "A0 -> x";
    for (int at = 1; at <= 200; ++at) {
        if (at < 150) choices += " | t" + std::to_string(at);
        chain += " A" + std::to_string(at) + "\nA" + std::to_string(at) + " -> x";
    }
    refused(choices, Method::lr0, {}, "20,000 cells");
    refused(chain, Method::ll1, {}, "200 nonterminals");
    refused("S -> S a | a", Method::slr, std::string(100, 'a'), "200 moves");
}

}  // namespace
}  // namespace viable::teach
