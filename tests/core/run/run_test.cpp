#include <gmock/gmock.h>

#include "core/run/tree_shape.hpp"
#include "core/trace/wording.hpp"
#include "tests/helpers/grammars.hpp"
#include "tests/helpers/parsing.hpp"

namespace viable::test {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;

std::vector<std::uint32_t> error_positions(const ParseRun& run) {
    std::vector<std::uint32_t> positions;
    positions.reserve(run.errors.size());
    for (const RepairedError& found : run.errors) positions.push_back(found.error.position);
    return positions;
}

Loss loss_of(const ProjectTexts& texts, const std::string& input) {
    const ParseRun run = Project(texts).run(input);
    EXPECT_FALSE(run.accepted);
    EXPECT_EQ(run.rejection.in_language, true);
    return run.rejection.loss.value();
}

TEST(Rejections, NameTheConflictThatLostTheInput) {
    const Loss loss = loss_of({"S -> a S b S | b S a S | ε"}, "abba");
    EXPECT_EQ(loss.cause, Loss::Cause::conflict);
    EXPECT_TRUE(loss.conflict);
    EXPECT_EQ(Project({"S -> a S b S | b S a S | ε"}).run("abb").rejection.in_language, false);
    // The first conflict is harmless, and the second is to blame.
    EXPECT_EQ(loss_of({"S -> E ; A y p | E ; B y q\nE -> E + E | n\nA -> x\nB -> x"}, "n + n + n ; x y q").position,
              7U);
    EXPECT_THAT(loss_of({.grammar = "S -> a b | a c", .method = Method::ll1}, "a c").text, HasSubstr("expand S → a b"));
}

TEST(Rejections, NameThePrecedenceLineTheMergeTheFallbackOrTheAction) {
    const Loss nonassoc = loss_of({"%token N\n%nonassoc '<'\n%%\ne: e '<' e | N ;"}, "N < N < N");
    EXPECT_EQ(nonassoc.cause, Loss::Cause::precedence);
    EXPECT_THAT(nonassoc.text, HasSubstr("line 2"));
    EXPECT_EQ(loss_of({"%left 'a' 'b'\n%%\ns: x 'b' 'c' | 'a' 'b' 'd' ; x: 'a' ;"}, "abd").cause,
              Loss::Cause::precedence);
    EXPECT_EQ(loss_of({"S -> a A d | b B d | a B e | b A e\nA -> c\nB -> c"}, "a c e").cause, Loss::Cause::merge);
    const std::string lemon = "%fallback ID KW.\ns ::= a KW X.\ns ::= a Y.\ns ::= A ID Z.\na ::= A.";
    EXPECT_EQ(loss_of({.grammar = lemon, .choice = {RuntimeKind::lemon}}, "A KW X").cause, Loss::Cause::fallback);
    EXPECT_THAT(note_codes(Project({lemon}).run("A KW X", {.keeps_steps = false})), ElementsAre("runtime-differs"));
    EXPECT_EQ(loss_of({.grammar = "%%\ns: 'a' { YYABORT; } ;", .choice = {RuntimeKind::bison}}, "a").cause,
              Loss::Cause::action);
}

TEST(Rejections, AreInTheLanguageJustWhenTheRulesDeriveThem) {
    Random random(21);
    std::size_t lost = 0;
    for (int round = 0; round < 60 && !HasFailure(); ++round) {
        const std::string text =
            random_grammar(random, {.nonterminals = 3, .terminals = 2, .precedence = round % 2 == 0});
        const Project project({.grammar = text, .method = all_methods[round % all_methods.size()]});
        for (const std::vector<SymbolId>& sentence : all_strings(project.grammar(), 3)) {
            SCOPED_TRACE(text + names_of(project.grammar(), sentence));
            const ParseRun run = project.run(names_of(project.grammar(), sentence), {.kind = InputKind::tokens});
            if (run.accepted) continue;
            EXPECT_EQ(run.rejection.in_language, derives(project.grammar(), sentence));
            EXPECT_TRUE(!run.trace->lr || run.rejection.loss.has_value() == run.rejection.in_language);
            lost += run.rejection.loss ? 1 : 0;
        }
    }
    EXPECT_GT(lost, 20U);
}

constexpr const char* assignments = "L -> ε | L id = E ;\nE -> id | E + id | ( E )";

TEST(Errors, AreAllFoundByGoingOnAfterEachRepair) {
    const ParseRun run = Project({assignments}).run("a = + b; c = d; e = (f; g = h; i j = k; l = m;");
    EXPECT_THAT(error_positions(run), ElementsAre(2, 13, 19));
    for (const RepairedError& found : run.errors) EXPECT_FALSE(found.repairs.empty());
    EXPECT_EQ(run.trace->errors.size(), 1U);
    const ParseRun bison =
        Project({.grammar = assignments, .choice = {RuntimeKind::bison}}).run("a = + b; c = d; e = (f;");
    EXPECT_THAT(error_positions(bison), ElementsAre(2));
    EXPECT_THAT(note_codes(bison), ElementsAre("later-error"));
}

TEST(Errors, AreTheSameWhenNoStepsAreKept) {
    std::string lines;
    for (int count = 0; count < 2'000; ++count) lines += "a = (b + c);\n";
    const std::string with_recovery =
        "%token id\n%%\nl: %empty | l id '=' e ';' | l error ';' ; e: id | e '+' id | '(' e ')' ;";
    for (const ProjectTexts& texts : {ProjectTexts{assignments}, ProjectTexts{with_recovery},
                                      ProjectTexts{.grammar = with_recovery, .choice = {RuntimeKind::bison}}}) {
        const Project project(texts);
        for (const std::string& input :
             {lines, std::string(lines).append("a = = b;\n").append(lines).append("a = (b;")}) {
            const ParseRun kept = project.run(input);
            const ParseRun lean = project.run(input, {.keeps_steps = false});
            EXPECT_EQ(lean.accepted, kept.accepted);
            EXPECT_TRUE(reductions_of(lean) == reductions_of(kept));
            EXPECT_EQ(error_positions(lean), error_positions(kept));
            EXPECT_EQ(lean.tally.tokens, kept.tally.tokens);
            EXPECT_TRUE(!lean.trace || lean.trace->steps.size() < 11'000);
        }
    }
}

constexpr const char* statements = "%%\nlist: %empty | list stmt ;\nstmt: 'a' '=' 'n' ';' | error ';' ;";

TEST(Runtimes, BisonsReportsNoErrorWithinThreeTokensAndTheExactOneSaysSo) {
    const ParseRun bison = Project({.grammar = statements, .choice = {RuntimeKind::bison}}).run("a;a;a;");
    EXPECT_THAT(error_positions(bison), ElementsAre(1));
    const ParseRun exact = Project({statements}).run("a;a;a;");
    EXPECT_THAT(error_positions(exact), ElementsAre(1, 3, 5));
    EXPECT_THAT(exact.notes.at(0).message,
                HasSubstr("Bison's parser fares otherwise: it reports 1 error and recovers"));
    for (std::size_t step = 0; step < bison.trace->steps.size(); ++step)
        EXPECT_FALSE(reason_text(*bison.trace, step).empty());
}

TEST(Runtimes, ACallUnderAConditionIsNotMadeAndIsPointedOut) {
    for (const char* action : {"if (bad) YYERROR;", "if (bad) { note(); YYERROR; }", "if (good) return 0; YYERROR;"}) {
        const ParseRun run =
            Project({.grammar = "%%\ns: 'a' { " + std::string(action) + " } ;", .choice = {RuntimeKind::bison}})
                .run("a");
        EXPECT_TRUE(run.accepted) << action;
        EXPECT_THAT(note_codes(run), ElementsAre("doubtful-call"));
    }
    EXPECT_THAT(note_codes(Project({.grammar = "%%\ns: 'a' { /* YYERROR; */ puts(\"YYERROR;\"); } ;",
                                    .choice = {RuntimeKind::bison}})
                               .run("a")),
                IsEmpty());
}

constexpr const char* sum_log = R"(reading the file
Starting parse
Entering state 0
Reading a token: partial outputNext token is token "number" (1.1: 4)
Shifting token "number" (1.1: 4)
Entering state 1
Reducing stack by rule 1 (line 3):
   $1 = token "number" (1.1: 4)
the action prints this
-> $$ = nterm e (1.1: )
Entering state 2
Reading a token
Next token is token '(' ()
Shifting token '(' ()
Entering state 4
Reducing stack by rule 2 (line 3):
   $1 = nterm e ()
   $2 = token '(' ()
-> $$ = nterm e ()
Entering state 2
Reading a token
Now at end of input.
Shifting token "end of file" ()
Entering state 3
)";

ParseRun replayed(const std::string& rules, const std::string& log = sum_log, std::size_t parse = 0) {
    return Project({"%token NUM \"number\"\n%%\n" + rules}).run(log, {.kind = InputKind::log, .parse = parse});
}

TEST(Logs, AreFoundAmongOtherOutput) {
    const ParseRun run = replayed("e: NUM | e '(' ;");
    EXPECT_TRUE(run.accepted);
    EXPECT_EQ(reductions_of(run), "1 2");
    EXPECT_THAT(run.notes, IsEmpty());
    EXPECT_EQ(replayed("e: NUM | e '(' ;", std::string(sum_log) + sum_log, 1).logged_parses, 2U);
    EXPECT_THROW(replayed("e: NUM ;", "no log at all"), Failure);
}

TEST(Logs, OfAnotherVersionSayWhereTheyPart) {
    const ParseRun reordered = replayed("e: e '(' | NUM ;");
    EXPECT_EQ(reductions_of(reordered), "2 1");
    EXPECT_THAT(note_codes(reordered), ElementsAre("log-renumbered"));
    const ParseRun changed = replayed("e: NUM | e '(' ')' ;");
    EXPECT_FALSE(changed.accepted);
    EXPECT_THAT(outcome_text(*changed.trace), HasSubstr("part in line 16: the log reduces e → e '(', but in state 4"));
    EXPECT_THAT(outcome_text(*replayed("e: NUM | e '[' ;").trace),
                HasSubstr("line 14: the log shifts '(', but this grammar has no token '('"));
    const std::string log = sum_log;
    EXPECT_THAT(note_codes(replayed("e: NUM | e '(' ;", log.substr(0, log.find("Shifting token '('")))),
                ElementsAre("log-ends"));
}

TEST(Logs, OfJavaRecoverWithoutSayingWhatTheyPop) {
    const ParseRun run = replayed("e: NUM NUM | error '(' ;", R"log(Entering state 0
Reading a token
Next token is token number ()
Shifting token number ()
Reading a token
Next token is token '(' ()
Shifting token error ()
Shifting token '(' ()
Reducing stack by rule 2 (line 3):
Entering state 3
Reading a token
Next token is token end of file ()
Shifting token end of file ()
)log");
    EXPECT_EQ(run.trace->outcome, Trace::Outcome::recovered);
    EXPECT_EQ(reductions_of(run), "2");
}

TEST(TokenLists, ShowSeveralTokensWithoutWhatStandsBetweenThem) {
    const ParseRun run =
        Project({"%token A\n%%\ns: A | error ';' ;"}).run("A\tx\nA\ty\n';'\t;\n", {.kind = InputKind::tokens});
    EXPECT_EQ(tree_shape(*run.trace), "('x y' ;)");
}

TEST(GlrParsers, ReduceTheRulesThatLoseAConflict) {
    const auto warns = [](const std::string& kind) {
        const Project project({kind + "%%\ns: a 'p' 'q' | b 'p' 'r' ; a: 'x' ; b: 'x' ;"});
        return std::ranges::count(project.parser().analysis().diagnostics, "never-reduced", &Diagnostic::code) > 0;
    };
    EXPECT_TRUE(warns(""));
    EXPECT_FALSE(warns("%glr-parser\n"));
}

TEST(TokenLists, TakeNamesAliasesAndTexts) {
    const Project project({"%token NUM \"number\" LE \"<=\"\n%%\ns: NUM LE NUM ' ' '+' ;"});
    const ParseRun run = project.run("NUM\t4 2  \n\n\"<=\"\n  number ' ' +\n$end\n", {.kind = InputKind::tokens});
    EXPECT_TRUE(run.accepted);
    EXPECT_EQ(run.trace->input->text_of(run.trace->input->tokens[0]), "4 2");
    EXPECT_THAT(outcome_text(*project.run("NUM\nLT\n", {.kind = InputKind::tokens}).trace),
                HasSubstr("line 2, column 1: “LT” is no token"));
}

TEST(TreeShapes, HaveBracketsOnlyWhereAPhraseHasSeveralParts) {
    const std::string shape = tree_shape(*Project({assignments}).run("a = (b + c);").trace);
    EXPECT_EQ(shape, "(a = ('(' (b + c) ')') ;)");
    EXPECT_EQ(shape_difference("( 'a' =\n(\"(\" (b + c) ')') ; )", shape), "");
    EXPECT_EQ(shape_difference("((a + b) * c)", "(a + (b * c))"), "(a + (b * c)) in place of ((a + b) * c)");
}

}  // namespace
}  // namespace viable::test
