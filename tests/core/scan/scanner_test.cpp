#include "core/scan/scanner.hpp"

#include <gmock/gmock.h>

#include "tests/helpers/grammars.hpp"

namespace viable {
namespace {

std::string kinds_in(const Scanner& scanner, const std::string& text) {
    std::string kinds;
    const InputPtr input = scanner.scan(Source(text));
    for (const Token& token : std::span(input->tokens).first(input->tokens.size() - 1)) {
        kinds += kinds.empty() ? "" : " ";
        kinds +=
            token.terminal.valid() ? scanner.grammar().name(token.terminal) : "?" + std::string(input->text_of(token));
    }
    return kinds;
}

std::string kinds_in(const std::string& grammar, const std::string& text, const TokenTable& table = {}) {
    return kinds_in(Scanner(test::grammar_of(grammar), table), text);
}

std::vector<std::string> codes_of(const std::string& grammar, const TokenTable& table = {}) {
    const Scanner scanner(test::grammar_of(grammar), table);
    std::vector<std::string> codes;
    for (const Diagnostic& diagnostic : scanner.diagnostics()) codes.push_back(diagnostic.code);
    return codes;
}

TEST(Scanner, LongestMatchWinsAndThenKeywords) {
    EXPECT_EQ(kinds_in("S -> if id < <= num", "IF iffy<=<12.5 num"), "if id <= < num num");
    EXPECT_EQ(kinds_in("S -> a b c", "aab c"), "a a b c");
}

TEST(Scanner, NamesSuggestSignsAndLexemes) {
    const std::string grammar =
        "%token T_SEMI LPAREN KW_WHILE INT I_CONSTANT STRING_LITERAL IDENTIFIER\n%%\n"
        "s: T_SEMI LPAREN KW_WHILE INT I_CONSTANT STRING_LITERAL IDENTIFIER;";
    EXPECT_EQ(kinds_in(grammar, R"(;( while int 12 "a\"b" x lparen)"),
              "T_SEMI LPAREN KW_WHILE INT I_CONSTANT STRING_LITERAL IDENTIFIER LPAREN");
}

TEST(Scanner, ALiteralKeepsItsCaseAndAnAliasMayDescribeItsToken) {
    const std::string grammar = "%token NUM \"number\" LE \"<=\"\n%%\ns: NUM LE 'x' '\\n';";
    EXPECT_EQ(kinds_in(grammar, "42 <= x \n X"), "NUM LE 'x' '\\n' ?X");
}

TEST(Scanner, NamesThatDifferInCaseStayApart) {
    EXPECT_EQ(kinds_in("S -> ab AB", "AB ab Ab"), "AB ab ab");
}

TEST(Scanner, PastedSpacesAndMinusSignsReadAsPlainOnes) {
    EXPECT_EQ(kinds_in("S -> id - id", "a\u00A0−\u00A0b"), "id - id");
}

TEST(Scanner, APatternOverridesTheGuessAndTheTableOverridesBoth) {
    const std::string grammar = "%token id /[a-z]+/\n%skip /,/\nS -> id num";
    EXPECT_EQ(kinds_in(grammar, "ab,7 A"), "id num ? A");
    EXPECT_EQ(kinds_in(grammar, "A;a", {{{"id", "[A-Z]"}}, {";"}}), "id ?a");
}

TEST(Scanner, TheRecoveryTerminalAndTheEndHaveNoText) {
    EXPECT_EQ(kinds_in("%token END 0\n%%\ns: error END;", "error END"), "?error ?END");
}

TEST(Scanner, ReportsTokensThatCannotMatch) {
    using testing::ElementsAre;
    EXPECT_THAT(codes_of("%token word /[a-z]+/\n%token hex /[a-f]+/\nS -> word hex"), ElementsAre("never-matches"));
    EXPECT_THAT(codes_of("%token gap /a{0}/\nS -> gap b"), ElementsAre("empty-token"));
    EXPECT_THAT(codes_of("S -> a b", {{{"gone", "x"}}}), ElementsAre("unknown-token"));
    EXPECT_THAT(codes_of("S -> id name"), ElementsAre());
}

TEST(Scanner, FollowsLexicalStatesAndGathersMatches) {
    Draft draft = test::grammar_of("S -> text x")->draft();
    const DraftSymbolId text = draft.rules[0].rhs[0];
    draft.patterns = {{.kind = TokenPattern::Kind::more, .pattern = "<", .next_state = "IN"},
                      {.terminal = text, .pattern = ">", .states = {"IN"}, .next_state = "DEFAULT"},
                      {.kind = TokenPattern::Kind::more, .pattern = ".", .states = {"IN"}}};
    const Scanner scanner(std::make_shared<Grammar>(draft));
    EXPECT_EQ(kinds_in(scanner, "x <x x> x <x"), "x text x ?<x");
    EXPECT_EQ(scanner.scan(Source("x <x x>"))->tokens[1].span, (Span{2, 7}));
    EXPECT_EQ(scanner.spelling(scanner.grammar().symbol_of(text)), "<>");
}

TEST(Scanner, ALongFalseStartLosesNoTokens) {
    std::string text;
    for (int count = 0; count < 200'000; ++count) text += "( ";
    const Scanner scanner(test::grammar_of("%token note /\\([ (]*!/\nS -> ( note"));
    EXPECT_EQ(scanner.scan(Source(text))->tokens.size(), 200'001U);
    EXPECT_EQ(scanner.scan(Source(text + '!'))->tokens.size(), 2U);
}

TEST(Scanner, TwoKindsOfFalseStartDoNotHideEachOther) {
    std::string text;
    for (int count = 0; count < 200'000; ++count) text += "([";
    const Scanner scanner(
        test::grammar_of("%token round /\\([^!]*!/\n%token square /\\[[^?]*\\?/\nS -> ( [ round square"));
    EXPECT_EQ(scanner.scan(Source(text))->tokens.size(), 400'001U);
    EXPECT_EQ(kinds_in(scanner, text + '?'), "( square");
}

TEST(Scanner, SpellsTerminalsSoThatTheyScanBack) {
    const Scanner scanner(test::grammar_of("%token HEX /0x[0-9a-f]+/\nS -> HEX PLUS id while"));
    const InputPtr spelt = scanner.spell(test::symbols_named(scanner.grammar(), "HEX PLUS id while"));
    EXPECT_EQ(spelt->source.text(), "0xa + id while");
    EXPECT_EQ(scanner.scan(spelt->source)->tokens, spelt->tokens);
}

}  // namespace
}  // namespace viable
