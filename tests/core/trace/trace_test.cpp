#include "core/trace/derivation.hpp"
#include "core/trace/recognise.hpp"
#include "core/trace/replay.hpp"
#include "core/trace/samples.hpp"
#include "tests/core/trace/tracing.hpp"
#include "tests/helpers/parsing.hpp"

namespace viable::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

std::vector<std::string> forms_of(const Trace& trace) {
    std::vector<std::string> forms;
    for (const std::size_t step : derivation_steps(trace))
        forms.push_back(form_text(trace.grammar(), sentential_form(trace, step)));
    return forms;
}

TEST(Trace, ShowsStackInputActionAndReason) {
    const TracePtr trace = trace_of(sums, "a * b");
    EXPECT_THAT(actions_of(*trace), ElementsAre("shift 5", "reduce F → id", "reduce T → F", "shift 7", "shift 5",
                                                "reduce F → id", "reduce T → T * F", "reduce E → T", "accept"));
    EXPECT_EQ(stack_text(*trace, 5), "0 T 2 * 7 id 5");
    EXPECT_EQ(stack_text(*trace, 5, 1), "… id 5");
    EXPECT_EQ(input_text(*trace, 1), "* b $");
    EXPECT_THAT(reason_text(*trace, 6), HasSubstr("T → T * F •"));
    EXPECT_THAT(forms_of(*trace), ElementsAre("E", "[T]", "[T * F]", "T * [id]", "[F] * id", "[id] * id"));
}

TEST(Trace, TheTreeGrowsAndPointsIntoTheInput) {
    const TracePtr trace = trace_of(sums, " (a) * b ");
    EXPECT_EQ(trace->roots(0).size(), 0U);
    EXPECT_EQ(trace->roots(2).size(), 2U);
    const NodeId root = trace->roots(trace->steps.size() - 1).at(0);
    const NodeId product = trace->children(root)[0];
    EXPECT_EQ(trace->input->source.slice(trace->span(root)), "(a) * b");
    EXPECT_EQ(trace->input->source.slice(trace->span(trace->children(product)[0])), "(a)");
    EXPECT_EQ(trace->nodes[product].parent, root);
}

TEST(Trace, ThePredictiveParserExpandsFromTheRoot) {
    const TracePtr trace = trace_of(predictive_sums, "a", Method::ll1);
    EXPECT_THAT(actions_of(*trace),
                ElementsAre("expand E → T R", "expand T → id", "match id", "expand R → ε", "accept"));
    EXPECT_THAT(forms_of(*trace), ElementsAre("[E]", "[T] R", "id [R]", "id"));
    EXPECT_EQ(stack_text(*trace, 1), "T R $");
    EXPECT_THAT(reason_text(*trace, 3), HasSubstr("FOLLOW(R)"));
    EXPECT_EQ(trace->children(NodeId(0), 0).size(), 0U);
    EXPECT_EQ(trace->children(NodeId(0), 1).size(), 2U);
    EXPECT_EQ(trace->span(NodeId(0)), (Span{0, 1}));
}

TEST(Trace, ExpectedTokensAreExactAfterWrongReductions) {
    EXPECT_EQ(expected_at(*trace_of(sums, "( id")), "+ * )");
    EXPECT_EQ(expected_at(*trace_of(sums, "id )", Method::lr0)), "$end + *");
    EXPECT_EQ(expected_at(*trace_of(predictive_sums, "id )", Method::ll1)), "$end +");
}

TEST(Trace, TextThatIsNoTokenIsAnError) {
    EXPECT_EQ(outcome_text(*trace_of(sums, "a +\n @@ b")),
              "Error at line 2, column 2: “@@” is no token; expected ( or id.");
}

TEST(Trace, TheEndTokenMayBeNamedAndUsedInRules) {
    const std::string grammar = "%token END 0\n%%\ns: 'a' t END; t: END | 'b';";
    for (const Method method : {Method::ll1, Method::lalr}) {
        EXPECT_TRUE(trace_of(grammar, "a", method)->accepted());
        EXPECT_TRUE(trace_of(grammar, "ab", method)->accepted());
        EXPECT_EQ(expected_at(*trace_of(grammar, "aa", method)), "END 'b'");
    }
    EXPECT_EQ(trace_of("%token END 0\n%%\ns: t 'x'; t: END t | 'y';", "")->outcome, Trace::Outcome::looping);
}

TEST(Trace, StopsSoonWhenConflictsMakeItLoop) {
    for (const TracePtr& trace : {trace_of("%start s\n%%\nb: a; s: a; a: b | 'x';", "x"),
                                  trace_of("%start s\n%%\ne: %empty; s: l 'x'; l: e l 'y' | %empty;", "y", Method::lr0),
                                  trace_of(sums, "a", Method::ll1)}) {
        EXPECT_EQ(trace->outcome, Trace::Outcome::looping);
        EXPECT_LT(trace->steps.size(), 8U);
        EXPECT_THAT(outcome_text(*trace), HasSubstr("for ever"));
    }
}

TEST(Trace, AChoiceTakesTheOtherActionAtAConflict) {
    const std::string grammar = "E -> E + E | id";
    const TracePtr usual = trace_of(grammar, "a + b + c");
    EXPECT_THAT(rule_numbers(*usual), ElementsAre(2, 2, 2, 1, 1));
    ASSERT_TRUE(usual->steps[5].at_conflict);
    const TracePtr other = trace_of(grammar, "a + b + c", Method::lalr, {usual->alternatives(5).at(1), {0, RuleId(1)}});
    EXPECT_THAT(rule_numbers(*other), ElementsAre(2, 2, 1, 2, 1));
    EXPECT_TRUE(other->steps[5].forced);
    EXPECT_FALSE(other->steps[0].forced);
    EXPECT_TRUE(trace_of(sums, "a", Method::ll1, {{0, RuleId(2)}, {1, RuleId(4)}})->accepted());
}

TEST(Trace, AReplayFollowsItsTree) {
    const Analysis analysis = analysis_of("E -> E + E | id");
    const Move sum{analysis.grammar->start_symbol()};
    const Move plus{analysis.grammar->find_symbol("+")};
    const Move reduce{{}, RuleId(1)};
    const Replay replay =
        plan_replay(*analysis.grammar, std::vector<Move>{sum, plus, sum, {}, reduce, plus, sum, reduce});
    const TracePtr trace = trace_parse(analysis, Scanner(analysis.grammar).spell(replay.sentence), replay.choices);
    EXPECT_THAT(rule_numbers(*trace), ElementsAre(2, 2, 1, 2, 1));
    EXPECT_TRUE(trace->steps[replay.dot_step].forced);
}

TEST(Trace, DeepInputTakesLinearMemory) {
    const std::size_t depth = 100'000;
    for (const Method method : {Method::ll1, Method::lalr}) {
        const TracePtr trace =
            trace_of(predictive_sums, std::string(depth, '(') + 'a' + std::string(depth, ')'), method);
        EXPECT_TRUE(trace->accepted());
        EXPECT_LT(trace->entries.size(), 6 * depth);
        EXPECT_LT(stack_text(*trace, trace->steps.size() / 2).size(), 100U);
        EXPECT_LT(sentential_form(*trace, trace->steps.size() / 2).symbols.size(), 100U);
    }
}

TEST(Trace, TheOfferedSampleIsAcceptedAndNotTrivial) {
    const Analysis analysis = analysis_of(sums);
    const Scanner scanner(analysis.grammar);
    const InputPtr sample = offer_sample(analysis, scanner);
    EXPECT_GE(sample->tokens.size(), 5U);
    EXPECT_TRUE(passes(analysis, {.text = sample->source.text()}));
}

// No sentence is accepted wrongly; none is lost without a conflict; and a token is expected just if it gets further.
void check_against_recogniser(const Analysis& analysis) {
    const Scanner scanner(analysis.grammar);
    for (const auto& sentence : all_strings(*analysis.grammar, 3)) {
        const TracePtr trace = trace_parse(analysis, scanner.spell(sentence));
        const bool derived = derives(*analysis.grammar, sentence);
        ASSERT_TRUE(trace->accepted() ? derived : !derived || analysis.conflict_count() > 0);
        ASSERT_TRUE(!analysis.lr || accepts(*analysis.lr, sentence) == trace->accepted());
        ASSERT_NE(trace->outcome, Trace::Outcome::too_long);
        for (std::size_t step = 0; step < trace->steps.size(); ++step) ASSERT_FALSE(reason_text(*trace, step).empty());
        if (trace->errors.empty() || analysis.conflict_count() > 0) continue;
        const ParseError& error = trace->errors[0];
        for (const SymbolId token : analysis.grammar->terminals()) {
            std::vector<SymbolId> other(sentence.begin(), sentence.begin() + error.position);
            other.push_back(token);
            const TracePtr tried = trace_parse(analysis, scanner.spell(other));
            ASSERT_EQ(std::count(error.expected.begin(), error.expected.end(), token) == 1,
                      tried->accepted() || tried->errors.at(0).position > error.position);
        }
    }
}

TEST(Trace, AgreesWithAGeneralRecogniserOnRandomGrammars) {
    Random random(11);
    for (int round = 0; round < 120; ++round) {
        const std::string grammar = random_grammar(random);
        const Convention convention = round % 2 == 0 ? Convention::bison : Convention::textbook;
        for (const Method method : {Method::ll1, Method::slr, Method::lalr}) {
            ASSERT_NO_FATAL_FAILURE(
                check_against_recogniser(analysis_of(grammar, {.read = {.convention = convention}, .method = method})))
                << grammar;
        }
    }
}

TEST(TraceWords, SayWhyNoTokenCanCome) {
    const TracePtr trace = trace_of("%nonassoc <\nS -> E < x\nE -> E < E | n", "n < n < x");
    EXPECT_THAT(outcome_text(*trace), testing::HasSubstr("no token can come here, since %nonassoc forbids < in state"));
}

}  // namespace
}  // namespace viable::test
