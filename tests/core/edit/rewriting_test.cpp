#include <gmock/gmock.h>

#include "core/edit/companion_edits.hpp"
#include "core/edit/refactoring.hpp"
#include "core/edit/rewrite_effect.hpp"
#include "core/edit/typing.hpp"
#include "tests/helpers/grammars.hpp"

namespace viable::test {
namespace {

std::string renamed(const std::string& text, const std::string& from, const std::string& to) {
    const Analysis analysis = analysis_of(text);
    return apply_edits(text,
                       rename_symbol(analysis, Mentions(*analysis.grammar), analysis.grammar->find_symbol(from), to));
}

std::string formatted(const std::string& text) {
    return apply_edits(text, format_grammar(analysis_of(text)));
}

TEST(Mentions, FindTheSymbolAndTheRuleAtAPlace) {
    const std::string text = "S -> a  S | b # S\n";
    const Analysis analysis = analysis_of(text);
    const Mentions mentions(*analysis.grammar);
    EXPECT_EQ(mentions.of(analysis.grammar->start_symbol()).size(), 2U);
    EXPECT_EQ(mentions.at(7), nullptr);
    EXPECT_EQ(mentions.rule_at(7), RuleId(1));
    EXPECT_EQ(mentions.rule_at(text.find('b')), RuleId(2));
    EXPECT_FALSE(mentions.rule_at(text.rfind('S')).valid());
}

TEST(Rename, ReachesDeclarationsAndActionsButNotCodeOrComments) {
    EXPECT_EQ(renamed("%define api.value.type union\n%token N\n%type <int> union\n%start union\n%%\n"
                      "union: N { $union = 1; } | list { union u; } ; // union\nlist: union { f($[union]); } N { "
                      "g(@union); } ;\n",
                      "union", "all"),
              "%define api.value.type union\n%token N\n%type <int> all\n%start all\n%%\n"
              "all: N { $all = 1; } | list { union u; } ; // union\nlist: all { f($[all]); } N { g(@all); } ;\n");
}

TEST(Rename, BracketsAReferenceThatBisonWouldCutShort) {
    EXPECT_EQ(renamed("%%\ns: e { f($e, $[e], @e); } ;\ne: 'x';\n", "e", "my-e"),
              "%%\ns: my-e { f($[my-e], $[my-e], @[my-e]); } ;\nmy-e: 'x';\n");
}

TEST(Companions, MergingKeepsTheChangesOfBothSides) {
    const Companion base{{{"kept", "a"}, {"dropped there", "b"}, {"dropped here", "c"}}, {{{"x", "1"}, {"y", "1"}}}};
    const Companion ours{{{"kept", "a"}, {"dropped there", "b"}, {"ours", "d"}}, {{{"x", "2"}, {"y", "1"}}}};
    const Companion theirs{{{"kept", "a"}, {"dropped here", "c"}, {"theirs", "e"}}, {{{"x", "3"}, {"z", "3"}}, {" "}}};
    EXPECT_EQ(merge_companions(base, ours, theirs),
              (Companion{{{"kept", "a"}, {"ours", "d"}, {"theirs", "e"}}, {{{"x", "2"}, {"z", "3"}}, {" "}}}));
    EXPECT_EQ(merge_companions(base, base, theirs), theirs);
    EXPECT_EQ(merge_companions(base, ours, base), ours);
}

TEST(RewriteEffect, ANotationAloneChangesNoCount) {
    const Analysis analysis = analysis_of("S -> a S | b\n");
    ReadOptions options = settled_options(analysis);
    options.format = Format::yacc;
    EXPECT_EQ(classify_text(Source("%%\nS: 'a' S | 'b';"), options, Method::lalr, 100).states,
              analysis.lr->state_count());
    EXPECT_TRUE(classify_text(Source("%%\nS: S;"), options, Method::lalr, 100).past_limit);
}

TEST(Rename, ReachesPrecedenceAndLeavesAliases) {
    EXPECT_EQ(renamed("%token ADD \"+\"\n%left ADD\n%%\ne: e \"+\" e | ADD e %prec ADD | 'x';\n", "ADD", "PLUS"),
              "%token PLUS \"+\"\n%left PLUS\n%%\ne: e \"+\" e | PLUS e %prec PLUS | 'x';\n");
}

TEST(Rename, RefusesWhatWouldChangeTheGrammar) {
    for (const char* name : {"b", "x y", "|", "", "ε"})
        EXPECT_THROW(renamed("S -> a b | a\n", "a", name), Failure) << name;
}

TEST(Format, LinesUpBnfAndKeepsComments) {
    EXPECT_EQ(formatted("  Expr ::=  Expr  +   T\n| T # last\nT ::= id  |   ε\n"),
              "Expr ::= Expr + T\n       | T # last\nT    ::= id | ε\n");
}

TEST(Format, GivesYaccOneAlternativeALine) {
    EXPECT_EQ(formatted("%%\ns: 'a'   s { f(  1); } | /* none */ | 'b';\nt : 'c' | ;\n"),
              "%%\ns\n    : 'a' s { f(  1); }\n    | /* none */ | 'b'\n    ;\nt\n    : 'c'\n    |\n    ;\n");
}

TEST(Format, ChangesOnlyBlanksAndOnlyOnce) {
    const auto unspaced = [](std::string text) {
        std::erase_if(text, [](char character) { return character == ' ' || character == '\n'; });
        return text;
    };
    Random random(7);
    for (int round = 0; round < 100; ++round) {
        const std::string text = random_grammar(random, {.precedence = true});
        const std::string tidy = formatted(text);
        ASSERT_EQ(unspaced(tidy), unspaced(text));
        ASSERT_EQ(formatted(tidy), tidy);
    }
}

TEST(Comment, TogglesWholeLines) {
    const std::string text = "a\n\n  b\nc\n";
    for (const auto& [format, expected] :
         {std::pair(Format::yacc, "// a\n\n  // b\nc\n"), {Format::xml, "<!-- a -->\n\n  <!-- b -->\nc\n"}}) {
        const std::string commented = apply_edits(text, toggle_comment(text, make_span(1, text.find('c')), format));
        EXPECT_EQ(commented, expected);
        EXPECT_EQ(apply_edits(commented, toggle_comment(commented, make_span(0, commented.find('c')), format)), text);
    }
    EXPECT_THROW(toggle_comment(text, {}, Format::oopg), Failure);
}

TEST(Completion, OffersNamesInAnyLetterCase) {
    EXPECT_EQ(word_before("S -> <if-par", 12), "<if-par");
    EXPECT_THAT(completions(grammar_of("Stmt -> stop | st | go\n").get(), "st"),
                ::testing::ElementsAre("Stmt", "stop"));
}

TEST(SmallestEdit, NeverSplitsACharacter) {
    EXPECT_EQ(smallest_edit("a é z", "a è z"), (TextEdit{{2, 4}, "è"}));
    EXPECT_EQ(smallest_edit("aa", "aaa"), (TextEdit{{2, 2}, "a"}));
}

}  // namespace
}  // namespace viable::test
