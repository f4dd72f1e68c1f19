#include <gmock/gmock.h>

#include <set>

#include "core/report/run_report.hpp"
#include "core/report/trace_text.hpp"
#include "core/run/tree_shape.hpp"
#include "tests/helpers/grammars.hpp"
#include "tests/helpers/parsing.hpp"

namespace viable::test {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;

// Counts the trees of each height from the rules alone. A count that still grows past every acyclic height is infinite.
class BruteCount {
public:
    BruteCount(const Grammar& grammar, std::vector<SymbolId> form) : grammar_(grammar), form_(std::move(form)) {}

    std::string text() {
        const std::size_t height = (form_.size() + 1) * grammar_.nonterminal_count() + 2;
        const double count = up_to(height);
        return count >= huge || up_to(2 * height) > count ? "infinite"
                                                          : std::to_string(static_cast<std::uint64_t>(count));
    }

private:
    static constexpr double huge = 1e15;
    using Counts = std::map<std::tuple<SymbolId, std::size_t, std::size_t>, double>;

    double of(SymbolId symbol, std::size_t begin, std::size_t end) const {
        const auto found = counts_.find({symbol, begin, end});
        return (end == begin + 1 && form_[begin] == symbol ? 1 : 0) + (found == counts_.end() ? 0 : found->second);
    }

    double of(std::span<const SymbolId> symbols, std::size_t begin, std::size_t end) const {
        if (symbols.empty()) return begin == end ? 1 : 0;
        double sum = 0;
        for (std::size_t cut = begin; cut <= end; ++cut) {
            if (const double first = of(symbols[0], begin, cut); first > 0)
                sum += first * of(symbols.subspan(1), cut, end);
        }
        return std::min(sum, huge);
    }

    double up_to(std::size_t height) {
        for (; height_ < height; ++height_) {
            Counts taller;
            for (const RuleId rule : grammar_.rules()) {
                for (std::size_t begin = 0; begin <= form_.size() && grammar_.useful(rule); ++begin) {
                    for (std::size_t end = begin; end <= form_.size(); ++end) {
                        if (const double count = of(grammar_.rhs(rule), begin, end); count > 0)
                            taller[{grammar_.lhs(rule), begin, end}] += count;
                    }
                }
            }
            if (std::exchange(counts_, taller) == taller) break;
        }
        return of(grammar_.start_symbol(), 0, form_.size());
    }

    const Grammar& grammar_;
    std::vector<SymbolId> form_;
    Counts counts_;
    std::size_t height_ = 0;
};

Project all_of(const std::string& grammar, Method method = Method::lalr) {
    return Project({.grammar = grammar, .choice = {.all = true}, .method = method});
}

TEST(AllTrees, AreAsManyAsBruteForceCounts) {
    Random random(20);
    std::map<std::string, std::size_t> seen;
    for (int round = 0; round < (std::getenv("VIABLE_FULL_TESTS") != nullptr ? 600 : 60) && !HasFailure(); ++round) {
        const std::string text = random_grammar(random, {.nonterminals = 3, .terminals = 2});
        const Project project = all_of(text, all_methods[round % all_methods.size()]);
        const Grammar& grammar = project.grammar();
        for (int count = 0; count < 8; ++count) {
            std::vector<SymbolId> form;
            for (std::size_t left = random.below(5); left > 0; --left) {
                const SymbolId symbol(random.below(count < 6 ? grammar.terminal_count() : grammar.symbol_count()));
                if (grammar.useful(symbol) && symbol != Grammar::end_symbol && symbol != grammar.accept_symbol())
                    form.push_back(symbol);
            }
            SCOPED_TRACE(text + names_of(grammar, form));
            const ParseRun run = project.run(names_of(grammar, form), {.kind = InputKind::tokens});
            ASSERT_EQ(run.tree_count, BruteCount(grammar, form).text());
            ++seen[run.tree_count.size() == 1 && run.tree_count < "2" ? run.tree_count
                   : run.tree_count == "infinite"                     ? "infinite"
                                                                      : "several"];
            std::set<std::string> trees;
            const std::uint64_t listed = run.trees ? std::min<std::uint64_t>(run.trees->count(), 6) : 0;
            for (std::uint64_t number = 0; number < listed; ++number)
                trees.insert(tree_listing(*run.trees->trace(number), Style(false)) +
                             ::testing::PrintToString(run.trees->trace(number)->rules()));
            EXPECT_EQ(trees.size(), listed);
        }
    }
    for (const char* kind : {"0", "1", "several", "infinite"}) EXPECT_GT(seen[kind], 5U) << kind;
}

TEST(AllTrees, AreCountedExactlyPastAnyMachineWord) {
    std::string sum = "n";
    for (int count = 0; count < 40; ++count) sum += " + n";
    EXPECT_EQ(all_of("E -> E + E | n").run(sum).tree_count, "2622127042276492108820");
}

TEST(AllTrees, ShowWhereTheyPartAndHowTheStackSplits) {
    const Project project = all_of("S -> x E\nE -> E + E | n");
    const ParseRun run = project.run("x n + n + n");
    const std::set shapes{tree_shape(*run.trees->trace(0)), tree_shape(*run.trees->trace(1))};
    EXPECT_THAT(shapes, ElementsAre("(x ((n + n) + n))", "(x (n + (n + n)))"));
    EXPECT_EQ(ambiguities_listing(run, Style(false)),
              "1:3: the trees part at “n + n + n”: E → E + E divides it in more than one way\n");
    EXPECT_EQ(run.trees->stacks_at(2, 9, 9).size(), 1U);
    EXPECT_EQ(run.trees->stacks_at(4, 9, 9).size(), 2U);
}

TEST(AllTrees, EachHasBothDerivations) {
    const ParseRun run = all_of("S -> A B\nA -> a | ε\nB -> b").run("a b");
    EXPECT_EQ(derivation_listing(*run.trace, Derivation::leftmost), "  [S]\n⇒ [A] B\n⇒ a [B]\n⇒ a b\n");
    EXPECT_EQ(derivation_listing(*run.trace, Derivation::rightmost), "  [S]\n⇒ A [B]\n⇒ [A] b\n⇒ a b\n");
}

TEST(AllTrees, FollowPrecedence) {
    EXPECT_EQ(all_of("%left '+'\n%%\ne: e '+' e | e '*' e | 'n' ;").run("n+n+n").tree_count, "1");
    EXPECT_EQ(all_of("%left '+'\n%%\ne: e '+' e | e '*' e | 'n' ;").run("n+n*n").tree_count, "2");
}

TEST(AllTrees, AnErrorIsWhereTheLastStackFails) {
    const Project project = all_of("S -> A y p | B y q r\nA -> x\nB -> x");
    const ParseRun run = project.run("x y r");
    ASSERT_EQ(run.errors.size(), 1U);
    EXPECT_EQ(run.errors[0].error.position, 2U);
    EXPECT_EQ(names_of(project.grammar(), run.errors[0].error.expected), "p q");
    EXPECT_EQ(run.tree_count, "0");
}

TEST(AllTrees, TakeSententialForms) {
    const ParseRun run = all_of("E -> E + E | n").run("E + n + E");
    EXPECT_EQ(run.tree_count, "2");
    EXPECT_THAT(note_codes(run), ElementsAre("reading"));
    EXPECT_TRUE(Project({"S -> a S b | ε"}).run("aaSbb", {.kind = InputKind::form}).accepted);
    EXPECT_FALSE(Project({"S -> a S b | ε"}).run("aaSbb").accepted);
}

TEST(GlrFiles, DprecChoosesMergeKeepsAndAllElseIsAmbiguous) {
    const auto run = [](const std::string& first, const std::string& second, RuntimeKind runtime) {
        return Project({.grammar = "%glr-parser\n%%\ns: a " + first + " | b " + second + " ; a: 'x' ; b: 'x' ;",
                        .choice = {runtime}})
            .run("x");
    };
    EXPECT_EQ(reductions_of(run("%dprec 1", "%dprec 2", RuntimeKind::exact)), "4 2");
    EXPECT_EQ(reductions_of(run("%dprec 2", "%dprec 1", RuntimeKind::exact)), "3 1");
    const ParseRun merged = run("%merge <f>", "%merge <f>", RuntimeKind::bison);
    EXPECT_TRUE(merged.accepted && merged.tree_count == "2" && merged.notes.empty());
    EXPECT_THAT(run("%dprec 1", "", RuntimeKind::exact).notes.at(0).message, HasSubstr("syntax is ambiguous"));
    EXPECT_FALSE(run("%merge <f>", "%merge <g>", RuntimeKind::bison).accepted);
}

TEST(AllTrees, AHugeForestIsRefused) {
    const LrTablePtr table = table_of("S -> S S | a");
    std::vector<Token> tokens(200, {table->grammar().find_symbol("a")});
    tokens.push_back({Grammar::end_symbol});
    EXPECT_THROW(parse_generally(*table, tokens, {.most_size = 100'000}), LimitExceeded);
}

}  // namespace
}  // namespace viable::test
