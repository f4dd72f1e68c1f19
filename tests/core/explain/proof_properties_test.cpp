// Holds every claim of `explain` and `audit` against brute force, on small random grammars.
#include <gtest/gtest.h>

#include <algorithm>
#include <cstdlib>

#include "core/explain/audit.hpp"
#include "core/explain/study.hpp"
#include "tests/core/explain/brute_force.hpp"
#include "tests/helpers/grammars.hpp"

namespace viable::test {
namespace {

constexpr std::size_t longest_input = 6;

std::size_t grammar_count() {
    return std::getenv("VIABLE_FULL_TESTS") != nullptr ? 1500 : 100;
}

// Runs the table over a tree that is grown down to tokens. Returns the action taken at the dot, if all are allowed.
std::optional<std::pair<StateId, Action>> action_at_dot(const LrTable& table, const Example& example) {
    const DerivationTree& tree = example.expanded;
    std::vector<StateId> stack{Automaton::start_state};
    std::optional<std::pair<StateId, Action>> found;
    std::size_t read = 0;
    bool at_dot = false;
    for (const auto id : tree.postorder()) {
        at_dot = at_dot || tree[id].is_dot();
        if (tree[id].is_dot() || id == tree.root()) continue;
        const SymbolId token = read < example.sentence.size() ? example.sentence[read] : Grammar::end_symbol;
        const Action action = tree[id].is_leaf() ? Action::shift(table.successor(stack.back(), tree[id].symbol))
                                                 : Action::reduce(tree[id].rule);
        const auto allowed = table.actions(stack.back(), token);
        if (std::find(allowed.begin(), allowed.end(), action) == allowed.end()) return std::nullopt;
        if (std::exchange(at_dot, false)) found = {stack.back(), action};
        read += tree[id].is_leaf() ? 1 : 0;
        if (action.rule.valid()) stack.resize(stack.size() - table.grammar().rhs(action.rule).size());
        stack.push_back(table.successor(stack.back(), tree[id].symbol));
    }
    return found;
}

void check_examples(const LrTable& table, const Conflict& conflict, const Explanation& explanation) {
    for (const Example& example : explanation.examples) {
        const auto frontier = example.tree.frontier();
        StateId state = Automaton::start_state;
        auto symbol = frontier.begin();
        for (; symbol->valid(); ++symbol) state = table.successor(state, *symbol);
        EXPECT_EQ(state, conflict.state);
        EXPECT_EQ(symbol[1], conflict.token);
        if (example.sentence.size() < 30) {
            EXPECT_TRUE(derives(table.grammar(), example.sentence));
        }
    }
    if (explanation.verdict != Verdict::ambiguous) return;
    EXPECT_EQ(explanation.examples[0].tree.frontier(), explanation.examples[1].tree.frontier());
    EXPECT_EQ(explanation.examples[0].sentence, explanation.examples[1].sentence);
    EXPECT_NE(explanation.examples[0].action, explanation.examples[1].action);
    for (const Example& example : std::span(explanation.examples).first(2)) {
        EXPECT_EQ(action_at_dot(table, example), std::pair(conflict.state, example.action));
    }
}

void check_verdict(const BruteForce& truth, const Conflict& conflict, const Explanation& explanation) {
    if (explanation.verdict != Verdict::ambiguous && explanation.verdict != Verdict::undecided) {
        EXPECT_FALSE(truth.ambiguous(conflict.state, conflict.token)) << explanation.sentence;
    }
    if (explanation.verdict == Verdict::lookahead) {
        EXPECT_LT(truth.tokens_shared(conflict.state, conflict.token), explanation.k);
    }
}

void check_fix(const Analysis& before, const BruteForce& truth, const Fix& fix) {
    SCOPED_TRACE(fix.title);
    const Analysis after =
        analysis_of(apply_edits(before.source->text(), fix.edits), {.method = fix.method.value_or(before.method)});
    ASSERT_TRUE(after.lr);
    EXPECT_EQ(after.conflict_count() + fix.removed, before.conflict_count());
    if (fix.language != LanguageEffect::same) return;
    for (const std::string& sentence : truth.sentences()) {
        EXPECT_TRUE(derives(*after.grammar, symbols_named(*after.grammar, sentence))) << sentence;
    }
    const BruteForce fixed(*after.lr, 4);
    for (const std::string& sentence : fixed.sentences()) {
        EXPECT_TRUE(derives(*before.grammar, symbols_named(*before.grammar, sentence))) << sentence;
    }
    EXPECT_TRUE(before.lr->resolutions().empty() && after.lr->resolutions().empty());
    EXPECT_EQ(after.conflict_count(), 0U);
}

TEST(ExplainProperties, VerdictsExamplesAndFixesAgreeWithBruteForce) {
    Random random(4);
    std::map<Verdict, std::size_t> verdicts;
    std::size_t proved_fixes = 0;
    for (std::size_t round = 0; round < grammar_count() && !HasFailure();) {
        const std::string text =
            random_grammar(random, {.nonterminals = 3 + round % 2, .terminals = 2, .precedence = round % 3 == 0});
        const Method method = round % 5 == 1 ? all_methods[1 + round / 5 % 5] : Method::lalr;
        const Analysis analysis = analysis_of(text, {.method = method});
        if (analysis.conflict_count() == 0 || analysis.conflict_count() > (round % 4 == 0 ? 8 : 3)) continue;
        ++round;
        SCOPED_TRACE(std::string(method_name(method)) + '\n' + text);
        const BruteForce truth(*analysis.lr, longest_input);
        const ConflictStudy study = study_conflicts(analysis, {.effort = 20'000});
        for (const std::size_t index : study.conflicts) {
            ++verdicts[study.explanations[index].verdict];
            check_examples(*analysis.lr, analysis.lr->conflicts()[index], study.explanations[index]);
            check_verdict(truth, analysis.lr->conflicts()[index], study.explanations[index]);
        }
        for (const ExplainedGroup& group : study.groups) {
            for (const Fix& fix : group.fixes) {
                check_fix(analysis, truth, fix);
                proved_fixes += fix.language == LanguageEffect::same ? 1 : 0;
            }
        }
    }
    for (const Verdict verdict : {Verdict::ambiguous, Verdict::method, Verdict::lookahead, Verdict::unambiguous}) {
        EXPECT_GT(verdicts[verdict], 0U) << verdict_name(verdict);
    }
    EXPECT_GT(proved_fixes, 5U);
}

TEST(ExplainProperties, TheAuditReportsOnlyRealLossesAndFindsMostShortOnes) {
    Random random(5);
    std::size_t lossy = 0;
    std::size_t noticed = 0;
    for (std::size_t round = 0; round < grammar_count() / 2 && !HasFailure();) {
        const std::string text = random_grammar(random, {.nonterminals = 3, .terminals = 2, .precedence = true});
        const Analysis analysis = analysis_of(text);
        if (analysis.lr->resolutions().empty() || analysis.conflict_count() > 0) continue;
        ++round;
        SCOPED_TRACE(text);
        const Grammar& grammar = *analysis.grammar;
        const BruteForce truth(*analysis.lr, longest_input);
        const Audit audit = audit_precedence(analysis, 3'000);
        for (const LostSentence& lost : audit.lost) {
            EXPECT_TRUE(lost.sentence.size() > 30 || derives(grammar, lost.sentence));
            EXPECT_FALSE(truth.sentences().contains(names_of(grammar, lost.sentence)));
        }
        const auto inputs = all_strings(grammar, 4);
        const auto is_lost = [&](const auto& input) {
            return derives(grammar, input) && !truth.sentences().contains(names_of(grammar, input));
        };
        if (std::none_of(inputs.begin(), inputs.end(), is_lost)) continue;
        ++lossy;
        noticed += audit.lost.empty() && audit.intended.empty() ? 0 : 1;
    }
    EXPECT_GT(lossy, 10U);
    EXPECT_GE(noticed * 10, lossy * 9);
}

}  // namespace
}  // namespace viable::test
