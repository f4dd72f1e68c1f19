#include <gmock/gmock.h>

#include "tests/helpers/grammars.hpp"

namespace viable::test {
namespace {

using testing::HasSubstr;

std::vector<Diagnostic> found_in(const std::string& text, const std::string& code) {
    Diagnostics found = analysis_of(text).diagnostics;
    std::erase_if(found, [&](const Diagnostic& diagnostic) { return diagnostic.code != code; });
    return found;
}

struct Fault {
    std::string name;
    std::string text;
    std::string code;
    Position place;
    std::string marked;
    std::string message;
    std::string suggestion;
    std::string mended;  // empty if there is no edit
};

void PrintTo(const Fault& fault, std::ostream* stream) {
    *stream << fault.name;
}

const std::vector<Fault> faults{
    {"undefined", "%token a\n%%\ns: a rest ;\n", "undefined", {3, 6}, "rest", "rest", "token"},
    {"misspelt",
     "list -> item | lits , item | ( lits )\nitem -> x\n",
     "near-miss",
     {1, 16},
     "lits",
     "like the nonterminal list",
     "write list",
     "list -> item | list , item | ( list )\nitem -> x\n"},
    {"wrong_case",
     "Sum -> Term + term\nTerm -> x\n",
     "near-miss",
     {1, 15},
     "term",
     "nonterminal Term",
     "quote",
     "Sum -> Term + Term\nTerm -> x\n"},
    {"unreachable",
     "S -> a\nLost -> b\n",
     "unreachable",
     {2, 1},
     "Lost",
     "cannot be reached from the start symbol S",
     "remove it"},
    {"reached_only_in_vain",
     "S -> a | L B\nL -> L x\nB -> b\n",
     "unreachable",
     {3, 1},
     "B",
     "only in rules that derive no sentence",
     "unproductive"},
    {"no_base_case",
     "S -> a | L\nL -> ( L )\n",
     "unproductive",
     {2, 1},
     "L",
     "no base case",
     "add an alternative for L"},
    {"unused_token",
     "%token a b\n%%\ns: a ;\n",
     "unused-token",
     {1, 10},
     "b",
     "no rule uses it",
     "remove its declaration"},
    {"duplicate",
     "S -> a b | c | a b\n",
     "duplicate-rule",
     {1, 16},
     "a b",
     "repeats a rule on line 1",
     "remove",
     "S -> a b | c\n"},
    {"duplicate_on_its_line",
     "%token a b\n%%\ns: a // one\n | a\n | b ;\n",
     "duplicate-rule",
     {4, 4},
     "a",
     "line 3",
     "remove",
     "%token a b\n%%\ns: a // one\n | b ;\n"},
    {"unit_cycle", "S -> a | S\n", "cycle", {1, 10}, "S", "derives itself", "remove one rule"},
    {"nullable_cycle", "L -> L O | x\nO -> o | ε\n", "cycle", {1, 6}, "L O", "endlessly many trees", "cannot be empty"},
    {"two_sided", "E -> id | E + E\n", "left-and-right-recursive", {1, 11}, "E + E", "ambiguous", "%left"},
    {"two_sided_by_two_rules",
     "E -> E ! | N | id\nN -> - E\n",
     "left-and-right-recursive",
     {1, 6},
     "E !",
     "E → E ! and N → - E",
     "level"},
    {"two_sided_partly_settled",
     "%token n\n%left '+'\n%%\ne: e '+' e | e '*' e | n ;\n",
     "left-and-right-recursive",
     {4, 14},
     "e '*' e",
     "ambiguous",
     "precedence"},
    {"never_reduced",
     "S -> A | B\nA -> x\nB -> x\n",
     "never-reduced",
     {3, 6},
     "x",
     "never reduces B → x",
     "resolve the conflict"},
    {"idle_level",
     "%token n\n%left '+'\n%%\ne: e '+' n | n ;\n",
     "useless-precedence",
     {2, 7},
     "'+'",
     "settles no conflict",
     "plain tokens"},
    {"rule_lacks_precedence",
     "%token IF X\n%right ELSE\n%%\ns: IF s | IF s ELSE s | X ;\n",
     "useless-precedence",
     {2, 8},
     "ELSE",
     "settles no conflict",
     "the rule s → IF s needs a precedence too"},
    {"token_lacks_precedence",
     "%token ELSE X\n%right IF\n%%\ns: IF s | IF s ELSE s | X ;\n",
     "useless-precedence",
     {2, 8},
     "IF",
     "settles no conflict",
     "the token ELSE needs a precedence too"},
    {"empty_prec",
     "%token n NEG\n%%\ne: '-' e %prec NEG | n ;\n",
     "useless-precedence",
     {3, 10},
     "%prec NEG",
     "no precedence to give",
     "list NEG"},
    {"stale_expect",
     "%token n\n%expect 3\n%%\ne: e e | n ;\n",
     "expect",
     {2, 9},
     "3",
     "expects 3 shift/reduce conflicts, but has 1",
     "write 1",
     "%token n\n%expect 1\n%%\ne: e e | n ;\n"},
};

class GrammarFault : public testing::TestWithParam<Fault> {};

TEST_P(GrammarFault, IsReportedOnceWithPlaceAndRemedy) {
    const Fault& fault = GetParam();
    const auto found = found_in(fault.text, fault.code);
    ASSERT_EQ(found.size(), 1U);
    const Source source(fault.text);
    EXPECT_EQ(source.position(found[0].span.begin).line, fault.place.line);
    EXPECT_EQ(source.position(found[0].span.begin).column, fault.place.column);
    EXPECT_EQ(source.slice(found[0].span), fault.marked);
    EXPECT_THAT(found[0].message, HasSubstr(fault.message));
    EXPECT_THAT(found[0].suggestion, HasSubstr(fault.suggestion));
    if (fault.mended.empty()) return;
    EXPECT_EQ(apply_edits(fault.text, found[0].edits), fault.mended);
    EXPECT_TRUE(found_in(fault.mended, fault.code).empty());
}

INSTANTIATE_TEST_SUITE_P(Checks, GrammarFault, testing::ValuesIn(faults), testing::PrintToStringParamName());

TEST(Checks, AnUnproductiveStartIsAnErrorOnlyWhereATableIsNeeded) {
    const std::string text = "S -> a L\nL -> b L\n";
    const Analysis analysis = analysis_of(text);
    ASSERT_EQ(analysis.diagnostics.size(), 2U);
    EXPECT_EQ(analysis.diagnostics[0].severity, Severity::error);
    EXPECT_EQ(analysis.diagnostics[0].suggestion, "mend L first");
    EXPECT_FALSE(has_errors(analysis_of(text, {.build_table = false}).diagnostics));
}

TEST(Checks, ARepeatedRuleIsNotAlsoCalledNeverReduced) {
    EXPECT_TRUE(found_in("S -> a | a\n", "never-reduced").empty());
}

TEST(Checks, OrdinaryGrammarsGetNoWarning) {
    for (const char* text : {
             "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id\n",
             "S -> if e then S | if e then S else S | other\n",
             "S -> a S a | b S b | ε\n",
             "stmts -> stmt ; stmts | ε\n",
             "Stmt -> While | Print\nWhile -> while e do Stmt\nPrint -> print e\n",
             "decl -> int id init | enum_ id\ninit -> = num\nenum_ -> enum\n",
             "<decl> ::= type id = <type>\n<type> ::= integer | array of <type>\n",
             "form -> for id in list | let id = left\nleft -> id\n",
             "S -> N100 t100\nN100 -> t101\n",
             "%token n\n%left '+' '-'\n%left '*'\n%precedence N\n%%\ne: e'+'e | e'-'e | e'*'e | '-'e %prec N | n;\n",
             "%token a\n%%\ns: %empty | s a { f(); } ';' | s error ';' ;\n",
         }) {
        for (const Diagnostic& diagnostic : analysis_of(text).diagnostics) {
            EXPECT_EQ(diagnostic.severity, Severity::note) << text << diagnostic.message;
        }
    }
}

TEST(Checks, ManyOfOneKindBecomeOneSummary) {
    std::string text = "S -> a\n";
    for (int at = 0; at < 100; ++at) text += "Lost" + std::to_string(at) + " -> b\n";
    const auto found = found_in(text, "unreachable");
    ASSERT_EQ(found.size(), 21U);
    EXPECT_THAT(found.back().message, HasSubstr("80 more of this kind: Lost20, "));
}

TEST(Checks, ManyIdleLevelsAreOneWarning) {
    const auto found = found_in("%left a\n%left b\n%left c\n%left d\n%%\ns: a b c d ;\n", "useless-precedence");
    ASSERT_EQ(found.size(), 1U);
    EXPECT_THAT(found[0].message, HasSubstr("a, b, c and d"));
}

// The warnings that say "the grammar is ambiguous" must never be wrong, and an LR(1) grammar is not.
TEST(Checks, NoLr1GrammarIsCalledAmbiguous) {
    Random random(4);
    int called_ambiguous = 0;
    for (int round = 0; round < 1500; ++round) {
        const std::string text = random_grammar(random);
        const Analysis analysis = analysis_of(text, {.method = Method::lr1});
        for (const Diagnostic& diagnostic : analysis.diagnostics) {
            if (diagnostic.code != "cycle" && diagnostic.message.find("ambiguous") == std::string::npos) continue;
            ++called_ambiguous;
            ASSERT_GT(analysis.conflict_count(), 0U) << text << diagnostic.message;
        }
    }
    EXPECT_GT(called_ambiguous, 200);
}

}  // namespace
}  // namespace viable::test
