#include <gmock/gmock.h>

#include <map>
#include <regex>

#include "core/scan/dfa.hpp"

#include "core/scan/scanner.hpp"
#include "tests/helpers/grammars.hpp"

namespace viable {
namespace {

Scanner scanner_with(const std::string& pattern) {
    static const GrammarPtr grammar = test::grammar_of("S -> T");
    return Scanner(grammar, {{{"T", pattern}}, {"\x01"}});
}

bool matches(const Scanner& scanner, const std::string& text) {
    return scanner.dfa().rule_for(text) == 0;
}

std::string random_pattern(Random& random, int depth) {
    const std::vector<std::string> atoms{"a", "b", "c", "[ab]", "[^a]", "."};
    const std::vector<std::string> repeats{"?", "{2}", "{0,2}", "{1,2}", "*", "+", "{2,}"};
    switch (depth == 0 ? 0 : random.below(4)) {
        case 0: return atoms[random.below(atoms.size())];
        case 1: {
            const std::string first = random_pattern(random, depth - 1);
            return first + random_pattern(random, depth - 1);
        }
        case 2: {
            const std::string first = random_pattern(random, depth - 1);
            return '(' + first + '|' + random_pattern(random, depth - 1) + ')';
        }
        default: {
            const std::string body = random_pattern(random, depth - 1);
            return '(' + body + ')' + repeats[random.below(repeats.size())];
        }
    }
}

// By Moore's method, which shares nothing with Hopcroft's.
std::size_t distinguishable_states(const Dfa& dfa) {
    std::vector<std::uint32_t> colour = dfa.accepts;
    std::map<std::vector<std::uint32_t>, std::uint32_t> colours;
    for (std::size_t round = 0; round < dfa.state_count(); ++round) {
        colours.clear();
        std::vector<std::uint32_t> next;
        for (std::uint32_t state = 0; state < dfa.state_count(); ++state) {
            std::vector<std::uint32_t> key{colour[state]};
            for (std::uint32_t column = 0; column < dfa.alphabet.class_count; ++column) {
                key.push_back(dfa.move(state, column) == Dfa::none ? Dfa::none - 1 : colour[dfa.move(state, column)]);
            }
            next.push_back(colours.emplace(key, colours.size()).first->second);
        }
        colour = next;
    }
    return colours.size();
}

TEST(Pattern, AgreesWithTheStandardLibraryAndIsMinimal) {
    std::vector<std::string> texts{""};
    for (std::size_t at = 0; texts[at].size() < 4; ++at) {
        for (const char letter : {'a', 'b', 'c'}) texts.push_back(texts[at] + letter);
    }
    Random random(5);
    for (int round = 0; round < 200; ++round) {
        const std::string pattern = random_pattern(random, 3);
        const Scanner scanner = scanner_with(pattern);
        const std::regex reference(pattern);
        for (const std::string& text : texts) {
            ASSERT_EQ(matches(scanner, text), !text.empty() && std::regex_match(text, reference))
                << pattern << " on " << text;
        }
        ASSERT_EQ(distinguishable_states(scanner.dfa()), scanner.dfa().state_count()) << pattern;
    }
}

TEST(Pattern, ReadsEscapesClassesAndUnicode) {
    const std::vector<std::array<std::string, 3>> cases{{R"(\d\w\s)", "1_\t", "a_ "},
                                                        {R"([[:upper:]\d]+)", "A1", "a"},
                                                        {"[]a-]+", "]-a", "b"},
                                                        {R"(\u{3B1}[β-δ])", "αγ", "αε"},
                                                        {".", "😀", "\n"},
                                                        {R"([^\n"])", "é", "\""},
                                                        {R"(a{b\}\x41)", "a{b}A", "ab"},
                                                        {R"(\/\*(?:a|)\$)", "/*$", "/*"},
                                                        {R"([[:]+)", "[:", "]"}};
    for (const auto& [pattern, good, bad] : cases) {
        const Scanner scanner = scanner_with(pattern);
        EXPECT_TRUE(matches(scanner, good)) << pattern;
        EXPECT_FALSE(matches(scanner, bad)) << pattern;
    }
}

TEST(Pattern, AFaultIsAnErrorThatSaysWhat) {
    const std::vector<std::pair<std::string, std::string>> cases{
        {"(a", "not closed"},      {"a)", "has no ("},
        {"[a", "not closed"},      {"[z-a]", "low to high"},
        {"*a", "nothing"},         {"^a", "anchors"},
        {"a.*?b", "lazy"},         {"a{3,2}", "count"},
        {"a\\", "follows"},        {"\\b", "escape"},
        {"\\u{110000}", "10FFFF"}, {"[[:word:]]", "no such class"},
        {"a{9999}", "at most"},    {std::string(5000, '('), "nested"}};
    for (const auto& [pattern, words] : cases) {
        const Diagnostics found = scanner_with(pattern).diagnostics();
        ASSERT_EQ(found.size(), 1U) << pattern;
        EXPECT_EQ(found[0].severity, Severity::error);
        EXPECT_THAT(found[0].message, testing::HasSubstr(words));
    }
}

TEST(Pattern, AHugeAutomatonIsRefused) {
    EXPECT_THROW(scanner_with("[ab]*a[ab]{30}"), LimitExceeded);
    EXPECT_THROW(scanner_with("((a{1000}){1000}){1000}"), LimitExceeded);
}

TEST(Pattern, ALimitIsNamedWithItsValue) {
    const auto nested = [](std::size_t depth) { return std::string(depth, '(') + 'a' + std::string(depth, ')'); };
    EXPECT_TRUE(matches(scanner_with(nested(1'000)), "a"));
    const Diagnostic deep = scanner_with(nested(1'001)).diagnostics().at(0);
    EXPECT_EQ(deep.code, "limit");
    EXPECT_THAT(deep.message, testing::HasSubstr("more than 1,000 deep"));

    std::string overlapping;
    for (int code = 10'000; code < 20'000; ++code) overlapping += "[^\\u{" + std::to_string(code) + "}]";
    EXPECT_THAT([&] { scanner_with(overlapping); },
                testing::ThrowsMessage<LimitExceeded>(testing::HasSubstr("20,000,000 pieces")));
}

TEST(Pattern, ASpellingIsValidTextHoweverLong) {
    EXPECT_EQ(scanner_with("(a{1000}){200}").spelling(SymbolId(1)), std::string(200'000, 'a'));
    EXPECT_EQ(scanner_with(R"([\u{D800}-\u{E000}])").spelling(SymbolId(1)), "\uE000");
}

TEST(Pattern, ALiteralMatchesOnlyItself) {
    const std::string text = "^(a|b)*+?.[x]{1}\\$\n";
    EXPECT_TRUE(matches(scanner_with(literal_pattern(text)), text));
}

}  // namespace
}  // namespace viable
