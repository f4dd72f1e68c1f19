#include <gmock/gmock.h>

#include <set>

#include "core/grammar/display.hpp"
#include "core/language/compare.hpp"
#include "core/language/recogniser.hpp"
#include "core/language/sentences.hpp"
#include "core/support/text.hpp"
#include "tests/helpers/grammars.hpp"

namespace viable {
namespace {

using test::grammar_of;
using testing::ElementsAre;
using Words = std::vector<std::string>;

std::vector<Sentence> by_brute_force(const Grammar& grammar, std::size_t length) {
    std::vector<Sentence> all = test::all_strings(grammar, length);
    std::erase_if(all, [&](const Sentence& sentence) { return !test::derives(grammar, sentence); });
    std::ranges::sort(all, {}, [](const Sentence& sentence) { return std::pair(sentence.size(), sentence); });
    return all;
}

std::set<Words> language_of(const Grammar& grammar, std::size_t length) {
    std::set<Words> language;
    for (const Sentence& sentence : by_brute_force(grammar, length)) language.insert(display_names(grammar, sentence));
    return language;
}

Words first_sentences(const std::string& text, std::size_t count) {
    const GrammarPtr grammar = grammar_of(text);
    Words lines;
    for (const Sentence& sentence : shortest_sentences(*grammar, count))
        lines.push_back(test::names_of(*grammar, sentence));
    return lines;
}

Comparison compared(const std::string& first, const std::string& second, CompareOptions options = {}) {
    return compare_languages(*grammar_of(first), *grammar_of(second), options);
}

TEST(Recogniser, AgreesWithBruteForce) {
    Random random(1);
    for (int round = 0; round < 60; ++round) {
        const std::string text = test::random_grammar(random, {.terminals = 2});
        const GrammarPtr grammar = grammar_of(text);
        Recogniser recogniser(*grammar);
        for (const Sentence& sentence : test::all_strings(*grammar, 4))
            ASSERT_EQ(recogniser.derives(sentence), test::derives(*grammar, sentence)) << text;
    }
}

TEST(Sentences, AreTheShortestInOrder) {
    Random random(2);
    for (int round = 0; round < 60; ++round) {
        const std::string text = test::random_grammar(random, {.terminals = 2});
        const GrammarPtr grammar = grammar_of(text);
        std::vector<Sentence> found = shortest_sentences(*grammar, 40);
        std::erase_if(found, [](const Sentence& sentence) { return sentence.size() > 4; });
        ASSERT_EQ(found, by_brute_force(*grammar, 4)) << text;
    }
}

TEST(Sentences, EndWithAFiniteLanguage) {
    EXPECT_THAT(first_sentences("S -> S | a | b c | ε", 10), ElementsAre("", "a", "b c"));
}

TEST(Sentences, LeaveOutRecovery) {
    EXPECT_THAT(first_sentences("%token a\n%%\ns: error | a a;", 10), ElementsAre("a a"));
    EXPECT_THAT(first_sentences("%%\ns: error;", 10), ElementsAre());
}

TEST(Sentences, RefuseAHugeOne) {
    std::string text;
    for (int level = 0; level < 40; ++level) {
        const std::string next = " N" + std::to_string(level + 1);
        text.append("N").append(std::to_string(level)).append(" ->").append(next).append(next).append("\n");
    }
    const GrammarPtr grammar = grammar_of(text + "N40 -> a\n");
    EXPECT_THROW(shortest_sentences(*grammar, 1), LimitExceeded);
    EXPECT_THROW(random_sentences(*grammar, 1, 1), LimitExceeded);
}

TEST(Sentences, RandomOnesBelongAndCoverTheRules) {
    Random random(3);
    for (std::uint64_t seed = 0; seed < 60; ++seed) {
        const std::string text = test::random_grammar(random);
        const GrammarPtr grammar = grammar_of(text);
        const RandomSentences made = random_sentences(*grammar, grammar->rule_count(), seed);
        EXPECT_EQ(made.rules_used, made.rules_usable) << text;
        EXPECT_EQ(made.sentences, random_sentences(*grammar, grammar->rule_count(), seed).sentences);
        Recogniser recogniser(*grammar);
        for (const Sentence& sentence : made.sentences) ASSERT_TRUE(recogniser.derives(sentence)) << text;
    }
}

TEST(Sentences, RandomOnesCoverAHugeListOfWords) {
    std::string text = "S -> w";
    for (int word = 0; word < 30'000; ++word) text += " | w" + std::to_string(word);
    const RandomSentences made = random_sentences(*grammar_of(text), 40'000, 1);
    EXPECT_EQ(made.rules_used, 30'001U);
}

// Mostly near neighbours, which is where a wrong proof of equality would hide.
std::string neighbour_of(const std::string& text, Random& random) {
    if (random.below(4) == 0) return test::random_grammar(random, {.terminals = 2});
    const GrammarPtr grammar = grammar_of(text);
    const auto any = [&](std::size_t first) {
        const SymbolId symbol(first + random.below(grammar->symbol_count() - first));
        const bool added = symbol == grammar->accept_symbol() || symbol == grammar->error_symbol();
        return added ? std::string() : grammar->name(symbol);
    };
    const std::string lhs = any(grammar->terminal_count() + 1);
    const std::string left = any(1);
    return text + "\n" + lhs + ": " + left + " " + any(1) + ";\n";
}

TEST(Compare, AgreesWithBruteForce) {
    constexpr std::size_t length = 4;
    Random random(4);
    int proofs = 0;
    int differences = 0;
    for (int round = 0; round < 150; ++round) {
        const std::string one = test::random_grammar(random, {.terminals = 2});
        const std::string two = neighbour_of(one, random);
        const std::set<Words> first = language_of(*grammar_of(one), length);
        const std::set<Words> second = language_of(*grammar_of(two), length);
        std::vector<Words> apart;
        std::ranges::set_symmetric_difference(first, second, std::back_inserter(apart));
        const Comparison result = compared(one, two, {.length = length});
        ASSERT_EQ(result.difference.has_value(), !apart.empty()) << one << two;
        proofs += result.proved_same ? 1 : 0;
        if (!result.difference) continue;
        ++differences;
        const Words& sentence = result.difference->sentence;
        EXPECT_EQ(sentence.size(), std::ranges::min(apart, {}, &Words::size).size()) << one << two;
        EXPECT_EQ(first.contains(sentence), result.difference->only_in_first);
        EXPECT_NE(first.contains(sentence), second.contains(sentence));
    }
    EXPECT_GT(proofs, 10);
    EXPECT_GT(differences, 10);
}

TEST(Compare, ProvesThatInliningChangesNothing) {
    EXPECT_TRUE(compared("S -> O x S | y\nO -> o | ε", "S -> o x S | x S | y").proved_same);
    EXPECT_TRUE(compared("S -> O x S | O\nO -> o | ε", "S -> o x S | x S | O\nO -> o | ε").proved_same);
}

TEST(Compare, ReachesTheLengthOnUnlikeExpressionGrammars) {
    const Comparison result = compare_languages(*test::data_grammar("expr.bnf"), *test::data_grammar("expr-ll1.bnf"));
    EXPECT_EQ(result.length, 12);
    EXPECT_FALSE(result.difference);
}

TEST(Compare, ReportsLessWhenTheEffortRunsOut) {
    const Comparison result = compared("S -> a S b S | ε", "T -> T a T b | ε", {.length = 500, .effort = 5'000});
    EXPECT_THAT(result.length, testing::AllOf(testing::Gt(2), testing::Lt(500)));
    EXPECT_FALSE(result.proved_same);
}

TEST(Compare, MatchesTerminalsWithoutQuotesAndTakesEmptyLanguages) {
    EXPECT_TRUE(compared("%%\ns: '+' s | 'x';", "S -> + S | x").difference == std::nullopt);
    const Comparison result = compared("S -> a S", "S -> a S | b");
    EXPECT_THAT(result.difference.value_or(Difference{}).sentence, ElementsAre("b"));
}

TEST(Compare, RefusesAnEffortThatWouldFillTheMemory) {
    EXPECT_THROW(compared("S -> a", "S -> b", {.effort = 200'000'001}), LimitExceeded);
}

}  // namespace
}  // namespace viable
