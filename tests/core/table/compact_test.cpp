#include <gmock/gmock.h>

#include "core/scan/scanner.hpp"
#include "core/table/compact/compact_table.hpp"
#include "core/trace/trace.hpp"
#include "tests/helpers/grammars.hpp"

namespace viable::test {
namespace {

struct CompactRun {
    const CompactTable* table;
    std::vector<std::uint32_t> stack{0};
    std::vector<RuleId> reduced{};

    bool takes(SymbolId token) {
        for (int moves = 0; moves < 500; ++moves) {
            const std::uint32_t action = table->action(stack.back(), token);
            if (action <= table->accept_action()) {
                stack.push_back(action);
                return action != 0;
            }
            const RuleId rule = reduced.emplace_back(action - table->accept_action());
            stack.resize(stack.size() - table->rule_length[rule.value]);
            stack.push_back(table->go_to(stack.back(), rule));
        }
        ++loops;
        return false;
    }
    int loops = 0;
};

void hold_to_trace(const Trace& trace, const CompactTable& table, bool bypassed) {
    const Grammar& grammar = trace.grammar();
    CompactRun run{&table};
    for (std::size_t at = 0; at < trace.input->tokens.size(); ++at) {
        const CompactRun before = run;
        if (run.takes(trace.input->tokens[at].terminal)) continue;
        ASSERT_TRUE(run.loops == 0 || may_loop(grammar));
        ASSERT_FALSE(trace.accepted());
        ASSERT_EQ(trace.steps.back().position, at);
        std::vector<SymbolId> expected;
        for (const SymbolId token : grammar.terminals()) {
            if (CompactRun(before).takes(token)) expected.push_back(token);
        }
        ASSERT_TRUE(trace.outcome == Trace::Outcome::looping || trace.errors.at(0).expected == expected);
        return;
    }
    ASSERT_TRUE(trace.accepted());
    const auto reported = [&](std::vector<RuleId> rules) {
        std::erase_if(rules, [&](RuleId rule) {
            return bypassed && grammar.rhs(rule).size() == 1 && grammar.is_nonterminal(grammar.rhs(rule)[0]);
        });
        return rules;
    };
    ASSERT_EQ(reported(run.reduced), reported(trace.rules()));
}

TEST(CompactTable, HasThePlainTablesVerdictErrorPositionAndExpectedTokens) {
    Random random(3);
    for (std::size_t round = 0; round < 400; ++round) {
        const std::string text = random_grammar(random, {.precedence = round % 3 == 0});
        const Convention convention = round % 2 == 0 ? Convention::bison : Convention::textbook;
        const Analysis analysis =
            analysis_of(text, {.read = {.convention = convention}, .method = all_methods[1 + round % 5]});
        const Scanner scanner(analysis.grammar);
        for (const CompactOptions options : {CompactOptions{false, false}, {true, false}, {true, true}}) {
            const CompactTable table = compact(*analysis.lr, options).table;
            for (const auto& sentence : all_strings(*analysis.grammar, 3)) {
                ASSERT_NO_FATAL_FAILURE(
                    hold_to_trace(*trace_parse(analysis, scanner.spell(sentence)), table, options.bypass_units))
                    << text << names_of(*analysis.grammar, sentence);
            }
        }
    }
}

TEST(CompactTable, DropsStatesThatOnlyReduceAndBypassesUnitRules) {
    const Analysis analysis = analyse(std::make_shared<Source>("E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id"));
    const Compaction result = compact(*analysis.lr, {.bypass_units = true});
    ASSERT_EQ(result.stages.size(), 6U);
    EXPECT_EQ(result.stages.front().states, 12U);
    EXPECT_EQ(result.stages.back().states, 8U);
    EXPECT_EQ(result.stages.back().bytes, result.table.bytes());
    CompactRun run{&result.table};
    ASSERT_TRUE(run.takes(analysis.grammar->find_symbol("id")) && run.takes(Grammar::end_symbol));
    EXPECT_THAT(run.reduced, testing::ElementsAre(RuleId(6), RuleId(2)));
}

TEST(CompactTable, KnowsWhichGrammarsCannotLoop) {
    EXPECT_FALSE(may_loop(*grammar_of("L -> L a | O b\nO -> o | ε")));
    EXPECT_TRUE(may_loop(*grammar_of("L -> O L a | b\nO -> o | ε")));
    EXPECT_TRUE(may_loop(*grammar_of("L -> L O | b\nO -> o | ε")));
}

TEST(PackedRows, HoldEveryEntryAndNoOther) {
    Random random(9);
    std::vector<std::vector<std::uint32_t>> dense(300, std::vector<std::uint32_t>(90));
    SparseRows rows;
    for (auto& cells : dense) {
        const std::size_t rarity = 1 + random.below(100);
        std::vector<SparseRows::Entry> row;
        for (std::uint32_t column = 0; column < cells.size(); ++column) {
            if (random.below(rarity) == 0) row.push_back({column, cells[column] = 1 + random.below(3)});
        }
        rows.add_row(row);
    }
    const PackedRows packed = pack_rows(rows, 90);
    EXPECT_LT(packed.check.size(), 2 * rows.entry_count());
    for (std::size_t row = 0; row < dense.size(); ++row) {
        for (std::uint32_t column = 0; column < 90; ++column)
            ASSERT_EQ(packed.find(row, column, 0), dense[row][column]);
    }
}

}  // namespace
}  // namespace viable::test
