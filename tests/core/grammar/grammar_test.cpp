#include <gmock/gmock.h>

#include "core/grammar/display.hpp"
#include "core/grammar/recursion.hpp"
#include "core/grammar/shortest.hpp"
#include "tests/helpers/grammars.hpp"

namespace viable::test {
namespace {

TEST(Grammar, ConventionsDecideRuleZeroAndThePlaceOfUselessRules) {
    const GrammarPtr bison = grammar_of("%token a\n%%\ns: dead | a ;\ndead: dead a ;\n");
    EXPECT_EQ(rule_text(*bison, RuleId(0)), "$accept → s $end");
    EXPECT_EQ(rule_text(*bison, RuleId(1)), "s → a");
    EXPECT_TRUE(bison->useful(RuleId(1)));
    EXPECT_FALSE(bison->useful(RuleId(2)));

    const GrammarPtr textbook = grammar_of("S -> Dead | a\nDead -> Dead a\n");
    EXPECT_EQ(rule_text(*textbook, RuleId(0)), "S′ → S");
    EXPECT_FALSE(textbook->useful(RuleId(1)));
    EXPECT_TRUE(textbook->useful(RuleId(2)));
}

TEST(Grammar, AddedSymbolsNeverLookLikeTheGrammarsOwn) {
    const GrammarPtr grammar = grammar_of("S -> a S'\nS' -> b | ε\n");
    EXPECT_EQ(display_name(*grammar, grammar->accept_symbol()), "S′′");
    EXPECT_EQ(display_name(*grammar, Grammar::end_symbol), "$");
    EXPECT_EQ(display_name(*grammar_of("S -> a $ b\n"), Grammar::end_symbol), "$end");
}

TEST(Grammar, ARuleTakesPrecedenceAsItsNotationSays) {
    Draft draft = grammar_of("%left a\n%left b\n%token c\n%%\ns: c a b c | a %prec b ;\n")->draft();
    EXPECT_EQ(Grammar(draft).precedence(RuleId(1)).level, 0U);
    EXPECT_EQ(Grammar(draft).precedence(RuleId(2)).level, 2U);
    draft.precedence_style = PrecedenceStyle::lemon;
    EXPECT_EQ(Grammar(draft).precedence(RuleId(1)).level, 1U);
}

TEST(Display, CutsAVeryLongItemShortAroundItsDot) {
    std::string text = "S ->";
    for (int at = 0; at < 1000; ++at) text += " t" + std::to_string(at);
    const GrammarPtr grammar = grammar_of(text);
    const std::string item = item_text(*grammar, grammar->item(RuleId(1), 500));
    EXPECT_THAT(item, testing::StartsWith("S → … t460 "));
    EXPECT_THAT(item, testing::HasSubstr("t499 • t500"));
    EXPECT_THAT(item, testing::EndsWith(" t539 …"));
}

TEST(Sets, SeeThroughNullableSymbols) {
    const GrammarPtr grammar = grammar_of("S -> A B c | B A\nA -> a | ε\nB -> b | ε\nLost -> A z\n");
    const GrammarSets sets(*grammar, RuleScope::written);
    const auto names = [&](TokenSet tokens) { return display_names(*grammar, tokens); };
    using testing::UnorderedElementsAre;
    EXPECT_THAT(names(sets.first(grammar->find_symbol("S"))), UnorderedElementsAre("a", "b", "c"));
    EXPECT_THAT(names(sets.last(grammar->find_symbol("Lost"))), UnorderedElementsAre("z"));
    EXPECT_THAT(names(sets.follow(grammar->find_symbol("A"))), UnorderedElementsAre("b", "c", "$"));
    EXPECT_TRUE(sets.follow(grammar->find_symbol("Lost")).empty());
}

TEST(Recursion, IsFoundBehindNullableSymbols) {
    const GrammarPtr grammar = grammar_of("S -> N S x | y S N | z\nN -> n | ε\n");
    EXPECT_THAT(recursive_rules(*grammar, Corner::left), testing::ElementsAre(false, true, false, false, false, false));
    EXPECT_THAT(recursive_rules(*grammar, Corner::right),
                testing::ElementsAre(false, false, true, false, false, false));
}

TEST(Shortest, NoSentenceIsShorter) {
    Random random(3);
    for (int round = 0; round < 60; ++round) {
        const std::string text = random_grammar(random, {.terminals = 2});
        const GrammarPtr grammar = grammar_of(text);
        const auto sentence = Shortest(*grammar).sentence(std::vector{grammar->start_symbol()});
        ASSERT_TRUE(derives(*grammar, sentence)) << text;
        if (sentence.empty() || sentence.size() > 5) continue;
        for (const auto& shorter : all_strings(*grammar, sentence.size() - 1))
            ASSERT_FALSE(derives(*grammar, shorter)) << text;
    }
}

TEST(Grammar, RefusesADraftThatHasNoStart) {
    EXPECT_THROW(Grammar{Draft()}, Failure);
    Draft draft = grammar_of("S -> a")->draft();
    draft.start = draft.rules[0].rhs[0];
    EXPECT_THROW(Grammar{draft}, Failure);
}

}  // namespace
}  // namespace viable::test
