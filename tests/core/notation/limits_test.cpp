#include "core/support/limits.hpp"

#include "tests/core/notation/reading.hpp"
#include "tests/helpers/files.hpp"

namespace viable::test {
namespace {

using enum Format;
using testing::HasSubstr;

std::string times(std::size_t count, std::string_view piece) {
    std::string text;
    text.reserve(count * piece.size());
    for (; count > 0; --count) text += piece;
    return text;
}

TEST(Limits, RefuseHugeAndDeepGrammars) {
    EXPECT_THAT(said(yacc, "%%\ns:" + std::string(limits::rules, '|')),
                HasSubstr("limit the grammar has more than 200,000 rules"));
    EXPECT_THAT(said(ebnf, "s = " + std::string(100'000, '(')), HasSubstr("1,000 levels of nesting"));
    EXPECT_THAT(said(ebnf, "s = 4000000000 * a;"), HasSubstr("limit"));
    EXPECT_THAT(said(yacc, "%%\ns:" + std::string(100'000, '+')), HasSubstr("stopped after 100 errors"));
}

TEST(Limits, NestingIsAllowedUpToTheLimit) {
    const auto nested = [](std::size_t depth, const std::string& inner) {
        return times(depth, "(") + inner + times(depth, ")");
    };
    const auto production = [&](std::size_t depth) { return "void s() : {} { " + nested(depth, "\"a\"") + " }"; };
    EXPECT_EQ(rules_read(ebnf, "s = " + nested(limits::nesting, "a") + ';'), "s → a");
    EXPECT_EQ(rules_read(javacc, production(limits::nesting)), "s → \"a\"");
    EXPECT_THAT(said(javacc, production(limits::nesting + 1)), HasSubstr("1,000 levels"));
    EXPECT_THAT(said(javacc, "TOKEN : { <A: " + nested(limits::nesting + 1, "\"a\"") + "> }"),
                HasSubstr("1,000 levels"));
}

TEST(Limits, SmallTextsCannotGrowWithoutBound) {
    EXPECT_THAT(said(ebnf, "s = a" + times(100'000, "?") + ';'), HasSubstr("40,000,000 steps"));
    EXPECT_THAT(said(lemon, "%token_class c A|B.\ns ::= " + times(17, "c ") + times(1'000, "X ") + '.'),
                HasSubstr("5,000,000 symbols"));
    EXPECT_THAT(said(bobs, "OPTIONS(31) A ; <S< = " + times(4'000, "<O< ") + "; <O< = A / EMPTY ;;"),
                HasSubstr("limit"));
    EXPECT_THAT(said(bnf, "%token a " + times(limits::symbols + 1, "/x/ ") + "\nS -> a"),
                HasSubstr("200,000 token patterns"));
}

// Each of these would take minutes if a piece were scanned to the end of the text.
TEST(Limits, LongRunsOfOnePieceAreRead) {
    constexpr std::size_t count = 1'000'000;
    EXPECT_EQ(rules_read(ebnf, times(count, "\n") + "s = a;"), "s → a");
    EXPECT_EQ(rules_read(yacc, "%%\ns: 'a' { " + times(count, "\\\"") + " }"), "s → 'a'");
    EXPECT_EQ(rules_read(bnf, "%token " + times(count, "'a'") + "\nS -> a"), "S → 'a'");
    EXPECT_EQ(read_as(bobs, "+ ; <S< = " + times(count / 10, "+") + " ;;").grammar->rhs(RuleId(1)).size(), count / 10);
    EXPECT_EQ(detect_format(Source(times(count, "/* "), "a.y")), yacc);
}

TEST(Limits, IncludesAreCountedAndMustBeTextFiles) {
    const TempFolder folder;
    folder.write("empty.inc", "");
    folder.write("large.inc", "@empty.inc //" + std::string(1'000'000, ' '));
    folder.write("zero.inc", {"a\0b", 3});
    const auto first = [&](const std::string& lines) {
        const Diagnostic one = read_grammar(Source("fsm();\n" + lines, folder.path("g.yacco"))).diagnostics.at(0);
        return one.code + ' ' + one.message;
    };
    EXPECT_THAT(first(times(1'001, "@empty.inc\n")), HasSubstr("limit the includes come to more than 1,000 files"));
    EXPECT_THAT(first(times(70, "@large.inc\n")), HasSubstr("64 MB"));
    EXPECT_THAT(first("@."), HasSubstr("not a regular file"));
    EXPECT_THAT(first("@zero.inc"), HasSubstr("zero.inc: it is not a text file"));
}

TEST(Limits, NotesDoNotCrowdOutAWarning) {
    EXPECT_THAT(said(bnf, "S -> " + times(200, "a || ") + "b\n%strat S"), HasSubstr("%strat is unknown"));
}

}  // namespace
}  // namespace viable::test
