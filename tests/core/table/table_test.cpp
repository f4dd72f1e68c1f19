#include <gmock/gmock.h>

#include "core/table/lookahead_origin.hpp"
#include "core/table/reasons.hpp"
#include "core/table/splits.hpp"
#include "tests/helpers/grammars.hpp"

namespace viable::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

LrTablePtr styled_table(const std::string& text, PrecedenceStyle style) {
    Draft draft = grammar_of(text)->draft();
    draft.precedence_style = style;
    return build_lr_table(std::make_shared<Grammar>(std::move(draft)), Method::lalr);
}

StateId state_after(const LrTable& table, const std::string& symbols) {
    StateId state = Automaton::start_state;
    for (const SymbolId symbol : symbols_named(table.grammar(), symbols)) state = table.successor(state, symbol);
    return state;
}

// "s", "r2", "err" or "s/r1".
std::string cell_after(const LrTable& table, const std::string& symbols, const std::string& token_name) {
    const StateId state = state_after(table, symbols);
    const SymbolId token = table.grammar().find_symbol(token_name);
    std::string text = table.action(state, token).kind == Action::Kind::error ? "/err" : "";
    for (const Action& action : table.actions(state, token))
        text += '/' + (action.target.valid() ? "s" : action_text(action));
    return text.empty() ? text : text.substr(1);
}

std::string reason_after(const LrTable& table, const std::string& symbols, const std::string& token) {
    return cell_reason(table, state_after(table, symbols), table.grammar().find_symbol(token));
}

const std::string operators =
    "%token n plain\n%nonassoc lt\n%left add\n%right pow\n%precedence tie\n%%\n"
    "e: e lt e | e add e | e pow e | e tie e | e plain e | n ;\n";

TEST(CanonicalTable, UselessRulesLeaveTheLookaheadsAlone) {
    const LrTablePtr table = table_of(
        "%token p a b c\n%%\ns: b b t p ;\nu: a b b | v s ;\nt: a t b | c | %empty ;\nv: a p b p p ;\n", Method::lr1);
    EXPECT_EQ(cell_after(*table, "b b a", "b"), "r4");
    EXPECT_EQ(cell_after(*table, "b b a", "p"), "");
}

TEST(Precedence, SettlesAsYaccDoes) {
    const LrTablePtr table = table_of(operators);
    EXPECT_EQ(cell_after(*table, "e add e", "pow"), "s");
    EXPECT_EQ(cell_after(*table, "e pow e", "add"), "r3");
    EXPECT_EQ(cell_after(*table, "e add e", "add"), "r2");
    EXPECT_EQ(cell_after(*table, "e pow e", "pow"), "s");
    EXPECT_EQ(cell_after(*table, "e lt e", "lt"), "err");
    EXPECT_EQ(cell_after(*table, "e tie e", "tie"), "s/r4");
    EXPECT_EQ(cell_after(*table, "e add e", "plain"), "s/r2");
    EXPECT_EQ(cell_after(*table, "e plain e", "add"), "s/r5");
    EXPECT_THAT(reason_after(*table, "e add e", "pow"), HasSubstr("because pow binds tighter than add"));
    EXPECT_THAT(reason_after(*table, "e add e", "add"), HasSubstr("add associates to the left"));
    EXPECT_THAT(reason_after(*table, "e tie e", "tie"), HasSubstr("This is a conflict; the parser will shift"));
    EXPECT_THAT(reason_after(*table, "e", "n"), HasSubstr("A syntax error"));
}

TEST(Precedence, UnderCupAMissingOneIsTheLowest) {
    const LrTablePtr table = styled_table(operators, PrecedenceStyle::cup);
    EXPECT_EQ(cell_after(*table, "e add e", "plain"), "r2");
    EXPECT_EQ(cell_after(*table, "e plain e", "add"), "s");
    EXPECT_EQ(cell_after(*table, "e plain e", "plain"), "s/r5");
    EXPECT_THAT(reason_after(*table, "e add e", "plain"), HasSubstr("the rule has one and plain has none"));
}

TEST(Precedence, OnlyLemonSettlesBetweenRules) {
    const std::string text = "%token x\n%left low\n%left high\n%%\ns: a | b ;\na: x %prec low ;\nb: x %prec high ;\n";
    EXPECT_EQ(cell_after(*styled_table(text, PrecedenceStyle::yacc), "x", "$end"), "r3/r4");
    EXPECT_EQ(cell_after(*styled_table(text, PrecedenceStyle::cup), "x", "$end"), "r3/r4");
    const LrTablePtr lemon = styled_table(text, PrecedenceStyle::lemon);
    EXPECT_EQ(cell_after(*lemon, "x", "$end"), "r4");
    EXPECT_THAT(reason_after(*lemon, "x", "$end"), HasSubstr("prefers rule 4 to rule 3"));
}

TEST(Precedence, CutsStatesOffOnlyUnderBisonsConvention) {
    const std::string text = "%left a b\n%%\ns: x b | a b a ;\nx: a ;\n";
    const LrTablePtr bison = table_of(text);
    EXPECT_EQ(bison->state_count(), 6U);
    const LrTablePtr whole = bison->with_dropped_states();
    EXPECT_EQ(whole->state_count(), 8U);
    EXPECT_FALSE(whole->with_dropped_states());
    EXPECT_EQ(analysis_of(text, {.read = {.convention = Convention::textbook}}).lr->state_count(), 7U);
}

TEST(StandIns, FillOnlyEmptyCells) {
    const GrammarPtr plain = grammar_of("%token ID KEY ANY OTHER\n%%\ns: KEY ID | ID ANY | OTHER ;\n");
    const auto symbol = [&](const char* name) { return plain->draft_symbol(plain->find_symbol(name)); };
    Draft draft = plain->draft();
    draft.fallbacks = {{symbol("KEY"), symbol("ID")}};
    draft.wildcard = symbol("ANY");
    const LrTablePtr table = build_lr_table(std::make_shared<Grammar>(std::move(draft)), Method::lalr);
    const auto target = [&](const char* symbols, const char* token) {
        return table->action(state_after(*table, symbols), plain->find_symbol(token)).target;
    };
    EXPECT_EQ(target("", "KEY"), state_after(*table, "KEY"));
    EXPECT_EQ(target("KEY", "KEY"), state_after(*table, "KEY ID"));
    EXPECT_EQ(target("ID", "OTHER"), state_after(*table, "ID ANY"));
    EXPECT_FALSE(target("ID", "$end").valid());
    EXPECT_FALSE(target("KEY", "OTHER").valid());
    EXPECT_EQ(table->row(state_after(*table, "KEY")).size(), 2U);
    EXPECT_THAT(reason_after(*table, "KEY", "KEY"), HasSubstr("acts as ID, its fallback"));
}

TEST(Minimal, SplitsOnALookaheadThatALeftRecursionAlwaysBrings) {
    const std::string text =
        "%token x y z n\n%left add\n%%\ns: x e | y t z ;\ne: e add t | z ;\nt: n %prec add | n add n ;\n";
    const LrTablePtr table = table_of(text, Method::minimal);
    EXPECT_EQ(cell_after(*table, "y n", "add"), "s");
    EXPECT_EQ(cell_after(*table, "x e add n", "add"), "r5");
    EXPECT_EQ(cell_after(*table_of(text), "y n", "add"), "r5");
}

TEST(Minimal, SaysWhyAStateIsSplitAndWhatLalrMerges) {
    const GrammarPtr grammar = grammar_of("S -> a A c | a B d | b A d | b B c\nA -> f g\nB -> f g\n");
    const LrTablePtr minimal = build_lr_table(grammar, Method::minimal);
    const auto reasons = split_reasons(*minimal, state_after(*minimal, "a f"));
    ASSERT_EQ(reasons.size(), 2U);
    EXPECT_EQ(reasons[0].twin, state_after(*minimal, "b f"));
    EXPECT_EQ(names_of(*grammar, reasons[0].path), "g");
    EXPECT_EQ(names_of(*grammar, {reasons[0].token, reasons[1].token}), "c d");
    EXPECT_THAT(reasons[0].sentence, testing::StartsWith("After g, on c, state "));
    EXPECT_TRUE(split_reasons(*minimal, state_after(*minimal, "a")).empty());

    const LrTablePtr lalr = build_lr_table(grammar, Method::lalr);
    const LrTablePtr canonical = build_lr_table(grammar, Method::lr1);
    EXPECT_THAT(merged_states(*lalr, state_after(*lalr, "a f"), *canonical),
                ElementsAre(state_after(*canonical, "a f"), state_after(*canonical, "b f")));
}

TEST(LookaheadOrigin, ReadsAsAChain) {
    const LrTablePtr table = table_of("S -> A c\nA -> B N\nB -> b\nN -> ε\n");
    const Grammar& grammar = table->grammar();
    std::vector<std::string> sentences;
    for (const OriginStep& step :
         lookahead_origin(*table, state_after(*table, "b"), grammar.last_item(RuleId(3)), grammar.find_symbol("c"))) {
        sentences.push_back(step.sentence);
    }
    EXPECT_THAT(sentences, ElementsAre("In state 0, S → • A c puts c after A.", "So the closure gives it to A → • B N.",
                                       "What follows B there can be empty, so the closure gives it to B → • b.",
                                       "The transition on b carries it from state 0 to B → b • in state 4."));
}

TEST(Ll1, NamesTheKindOfEachConflict) {
    const auto kinds = [](const std::string& text) {
        const LlTable table(grammar_of(text));
        std::vector<std::string_view> titles;
        for (const LlConflict& conflict : table.conflicts()) titles.push_back(kind_title(conflict.kind));
        return titles;
    };
    EXPECT_THAT(kinds("S -> a b | a c\n"), ElementsAre("FIRST/FIRST"));
    EXPECT_THAT(kinds("S -> O a\nO -> a | ε\n"), ElementsAre("FIRST/FOLLOW"));
    EXPECT_THAT(kinds("S -> T a | b\nT -> S c\n"), ElementsAre("left recursion"));
    EXPECT_THAT(kinds("S -> a S b | ε\n"), ElementsAre());

    const LlTable table(grammar_of("S -> a S b | ε\n"));
    EXPECT_THAT(cell_reason(table, table.grammar().start_symbol(), table.grammar().find_symbol("b")),
                HasSubstr("it can derive ε and b is in FOLLOW(S)"));
}

TEST(Analysis, ExpectCoversEachKindByItself) {
    const std::string rules = "%%\ns: s s | a | b ;\na: 'x' ;\nb: 'x' ;\n";
    EXPECT_FALSE(analysis_of("%expect 1\n" + rules).conflicts_expected());
    EXPECT_FALSE(analysis_of("%expect-rr 2\n" + rules).conflicts_expected());
    EXPECT_TRUE(analysis_of("%glr-parser\n%expect 1\n%expect-rr 2\n" + rules).conflicts_expected());
    EXPECT_FALSE(analysis_of("%expect 1\n%expect-rr 2\n" + rules).conflicts_expected());
}

TEST(Analysis, ALimitIsADiagnosticAndKeepsTheGrammar) {
    const Analysis analysis = analysis_of("S -> a S b | c\n", {.method = Method::lr1, .max_states = 7});
    ASSERT_EQ(analysis.diagnostics.size(), 1U);
    EXPECT_EQ(analysis.diagnostics[0].code, "limit");
    EXPECT_THAT(analysis.diagnostics[0].message, HasSubstr("minimal LR(1)"));
    EXPECT_FALSE(analysis.lr);
    EXPECT_TRUE(classify(analysis.grammar, Method::lr1, 7).past_limit);
    EXPECT_EQ(classify(analysis.grammar, Method::lalr, 7).states, 6U);
}

TEST(Analysis, NamesTheLimitThatATableIsPast) {
    std::string levels;
    std::string rules = "E -> x";
    for (int at = 0; at < 3'200; ++at) {
        levels += "%left o" + std::to_string(at) + '\n';
        rules += " | E o" + std::to_string(at) + " E";
    }
    EXPECT_THAT(classify(grammar_of(levels + rules), Method::lalr).limit, HasSubstr("5,000,000 cells"));

    std::string alike = "S -> W";
    std::string words = "\nW -> w";
    for (int at = 0; at < 3'200; ++at) {
        alike += " | W a" + std::to_string(at);
        words += " | w" + std::to_string(at);
    }
    EXPECT_THAT(classify(grammar_of(alike + words), Method::ll1).limit, HasSubstr("10,000,000 actions in conflict"));
}

}  // namespace
}  // namespace viable::test
