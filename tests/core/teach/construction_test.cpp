#include "core/teach/construction.hpp"

#include <gmock/gmock.h>

#include "core/diagram/automata/construction_graph.hpp"
#include "core/grammar/display.hpp"
#include "core/table/reasons.hpp"
#include "tests/helpers/grammars.hpp"

namespace viable::teach {
namespace {

using testing::Contains;
using testing::HasSubstr;
using Texts = std::set<std::string>;

Texts cell_of(const Construction& built, const std::string& row, const std::string& column) {
    Texts texts;
    for (const Entry& entry : built.board.entries) {
        const bool here = built.board.rows[entry.row].head == row && built.board.columns[entry.column] == column;
        if (here && !entry.struck.valid()) texts.insert(entry.text);
    }
    return texts;
}

Texts texts_of(const Grammar& grammar, TokenSet tokens) {
    const std::vector<std::string> names = display_names(grammar, tokens);
    return {names.begin(), names.end()};
}

class RandomGrammars : public testing::TestWithParam<int> {
protected:
    void SetUp() override {
        Random random(static_cast<std::uint64_t>(GetParam()));
        for (int count = 0; count < 25; ++count)
            texts.push_back(test::random_grammar(random, {.precedence = count % 3 == 0}));
    }
    std::vector<std::string> texts;
};
INSTANTIATE_TEST_SUITE_P(Seeds, RandomGrammars, testing::Values(1, 2));

TEST_P(RandomGrammars, SetsEqualTheFastOnes) {
    for (const std::string& text : texts) {
        SCOPED_TRACE(text);
        const GrammarPtr grammar = in_textbook_form(test::grammar_of(text));
        const GrammarSets fast(*grammar, RuleScope::written);
        const Construction nullable = construct(grammar, Topic::nullable);
        const Construction first = construct(grammar, Topic::first);
        const Construction follow = construct(grammar, Topic::follow);
        for (const SymbolId symbol : grammar->nonterminals()) {
            const std::string& name = grammar->name(symbol);
            Texts starts = texts_of(*grammar, fast.first(symbol));
            if (grammar->nullable(symbol)) starts.insert("ε");
            EXPECT_EQ(!cell_of(nullable, name, "Nullable").empty(), grammar->nullable(symbol));
            EXPECT_EQ(cell_of(first, name, "FIRST"), starts);
            EXPECT_EQ(cell_of(follow, name, "FOLLOW"), texts_of(*grammar, fast.follow(symbol)));
        }
    }
}

void expect_same_states(const Construction& built, Method method) {
    const LrTablePtr table = build_lr_table(built.grammar, method);
    ASSERT_EQ(built.states.size(), table->state_count());
    for (const StateId state : table->states()) {
        std::vector<StateItem> items = table->automaton().items(state);
        if (built.topic == Topic::propagation) items.resize(table->automaton().kernel(state).size());
        const ItemSet& set = built.states[state];
        ASSERT_EQ(set.lines.size(), items.size());
        for (std::size_t at = 0; at < items.size(); ++at) {
            std::vector<SymbolId> tokens;
            for (const auto& [token, step] : set.lines[at].lookaheads) tokens.push_back(token);
            EXPECT_EQ(set.lines[at].item, items[at].item);
            EXPECT_EQ(tokens, items[at].lookahead.to_vector());
        }
        EXPECT_EQ(set.arrows.size(), table->automaton().transitions(state).size());
        for (const Arrow& arrow : set.arrows)
            EXPECT_EQ(arrow.target, table->automaton().successor(state, arrow.symbol));
    }
}

TEST_P(RandomGrammars, AutomataEqualTheFastOnesNumberForNumber) {
    for (const std::string& text : texts) {
        SCOPED_TRACE(text);
        const GrammarPtr grammar = test::grammar_of(text);
        expect_same_states(construct(grammar, Topic::lr0_items), Method::lr0);
        expect_same_states(construct(grammar, Topic::lr1_items), Method::lr1);
        expect_same_states(construct(grammar, Topic::merge), Method::lalr);
        expect_same_states(construct(grammar, Topic::propagation), Method::lalr);
    }
}

void expect_same_lr_table(const GrammarPtr& grammar, Method method) {
    const Construction built = construct(grammar, topics_of(method).back());
    const LrTablePtr table = build_lr_table(grammar, method);
    for (const StateId state : table->states()) {
        const auto cell = [&](SymbolId symbol) {
            return cell_of(built, std::to_string(state.value), display_name(*grammar, symbol));
        };
        for (const SymbolId token : table_terminals(*grammar)) {
            Texts actions;
            for (const Action& action : table->actions(state, token)) actions.insert(action_text(action));
            actions.erase("err");
            EXPECT_EQ(cell(token), actions);
        }
        for (const Transition& move : table->automaton().gotos(state))
            EXPECT_EQ(cell(move.symbol), Texts{std::to_string(move.target.value)});
    }
}

TEST_P(RandomGrammars, TablesEqualTheFastOnes) {
    for (const std::string& text : texts) {
        SCOPED_TRACE(text);
        const GrammarPtr grammar = in_textbook_form(test::grammar_of(text));
        for (const Method method : std::span(all_methods).subspan(1)) expect_same_lr_table(grammar, method);
        const Construction built = construct(grammar, Topic::ll1_table);
        const LlTable table(grammar);
        for (const SymbolId symbol : grammar->nonterminals()) {
            for (const SymbolId token : table_terminals(*grammar)) {
                Texts rules;
                for (const RuleId rule : table.cell(symbol, token)) rules.insert(rule_text(*grammar, rule));
                EXPECT_EQ(cell_of(built, grammar->name(symbol), display_name(*grammar, token)), rules);
            }
        }
    }
}

TEST_P(RandomGrammars, EveryStepNamesARuleAndEveryEntryAnswersWhy) {
    for (const std::string& text : std::span(texts).first(8)) {
        for (const TopicInfo& info : all_topics) {
            const Construction built = construct(test::grammar_of(text), info.topic);
            for (const StepId step : IdRange<StepId>(1, built.last_step().value))
                EXPECT_TRUE(built.steps[step].rule.valid());
            for (const Entry& entry : built.board.entries) {
                EXPECT_GE(why(built, entry).size(), entry.ground.token.valid() ? 2 : 1) << text << info.name;
            }
        }
    }
}

TEST_P(RandomGrammars, DerivationsEndInTheirFact) {
    for (const std::string& text : texts) {
        const GrammarPtr grammar = in_textbook_form(test::grammar_of(text));
        const SetFacts sets(grammar, RuleScope::written);
        const auto last_form = [&](const SetFact& fact) {
            const std::string derivation = sets.derivation(fact);
            return derivation.substr(derivation.find(' ', derivation.rfind("⇒"))) + " ";
        };
        for (const SymbolId symbol : grammar->nonterminals()) {
            for (const SymbolId token : sets.first(symbol))
                EXPECT_THAT(last_form({SetFact::Kind::first, symbol, token}),
                            testing::StartsWith(" " + grammar->name(token) + " "));
            for (const SymbolId token : sets.follow(symbol))
                EXPECT_THAT(last_form({SetFact::Kind::follow, symbol, token}),
                            HasSubstr(symbols_text(*grammar, std::array{symbol, token})));
        }
    }
}

TEST(Construction, ShowsWhyATokenFollows) {
    const SetFacts sets(test::grammar_of("E -> E + T | T\nT -> ( E ) | id"), RuleScope::written);
    const SetFact fact{SetFact::Kind::follow, sets.grammar().find_symbol("T"), sets.grammar().find_symbol(")")};
    EXPECT_EQ(sets.reason(fact), "FOLLOW(T) gets ) from FOLLOW(E), because rule 1, E → E + T, ends with T.");
    EXPECT_EQ(sets.derivation(fact), "E $ ⇒ T $ ⇒ ( E ) $ ⇒ ( E + T ) $");
}

TEST(Construction, SaysWhenMergingMakesAConflict) {
    const Construction built = construct(test::data_grammar("lr1-not-lalr.bnf"), Topic::merge);
    EXPECT_THAT(built.steps, Contains(testing::Field(&BuildStep::sentence, HasSubstr("new reduce/reduce conflict"))));
}

TEST(Construction, BoxesKeepTheirSizeAsTheAutomatonGrows) {
    for (const Topic topic : {Topic::lr1_items, Topic::merge, Topic::propagation}) {
        const Construction built = construct(test::data_grammar("lalr-not-slr.bnf"), topic);
        const diagram::BoxGraph whole = diagram::construction_graph(built, built.last_step());
        for (const StepId step : built.steps.ids()) {
            const diagram::BoxGraph part = diagram::construction_graph(built, step);
            for (std::size_t box = 0; box < whole.boxes.size(); ++box)
                ASSERT_NEAR(diagram::box_size(part.boxes[box]).width, diagram::box_size(whole.boxes[box]).width, 0.01);
        }
    }
}

TEST(Construction, ALongFormIsCutAroundWhatChanges) {
    std::string text = "S ->";
    for (int at = 0; at < 100; ++at) text += " a";
    const SetFacts sets(test::grammar_of(text + " B c\nB -> D\nD -> d"), RuleScope::written);
    const std::string derivation =
        sets.derivation({SetFact::Kind::follow, sets.grammar().find_symbol("D"), sets.grammar().find_symbol("c")});
    EXPECT_THAT(derivation, testing::AllOf(HasSubstr("⇒ … a a"), testing::EndsWith("a D c $")));
}

TEST(Construction, FindsTheEntriesOfAnItemAndOfATransition) {
    const Construction built = construct(test::grammar_of("S -> a S | b"), Topic::lr1_items);
    const auto texts = [](const std::vector<Entry>& entries) {
        std::string all;
        for (const Entry& entry : entries) all += entry.text + ";";
        return all;
    };
    const SymbolId a = built.grammar->find_symbol("a");
    EXPECT_EQ(texts(item_entries(built, StateId(2), {}, built.last_step())), "S → a • S;$;");
    EXPECT_EQ(texts(item_entries(built, StateId(2), built.grammar->first_item(RuleId(2)), built.last_step())),
              "S → • b;$;");
    EXPECT_EQ(texts(transition_entries(built, StateId(0), a, built.last_step())), "2;");
    EXPECT_EQ(texts(transition_entries(built, StateId(0), a, StepId(1))), "");
}

TEST(Construction, ExpandsEbnfForTheParserOfItsTopic) {
    const auto lists = std::make_shared<const Source>("list = '(', { 'x' }, ')' ;", "lists.ebnf");
    const auto verdict = [&](Method method, Topic topic) {
        return construct(grammar_for_topic(analyse(lists, {.method = method}), topic), topic).steps.back().sentence;
    };
    EXPECT_THAT(verdict(Method::lalr, Topic::ll1_table), HasSubstr("is LL(1)"));
    EXPECT_EQ(verdict(Method::ll1, Topic::lr0_items), verdict(Method::lalr, Topic::lr0_items));
}

TEST(Construction, RefusesAGrammarTooLargeToFollow) {
    std::string text = "S ->";
    for (std::size_t at = 0; at < most_items; ++at) text += " a";
    EXPECT_THROW(construct(test::grammar_of(text), Topic::first), LimitExceeded);

    Effort effort({});
    effort.spend(most_operations);
    EXPECT_THAT([&] { effort.spend(1); }, testing::ThrowsMessage<LimitExceeded>(HasSubstr("50,000,000 operations")));
}

}  // namespace
}  // namespace viable::teach
