// The time of each stage within one process, on the given grammars or a generated one.
#include <fmt/core.h>

#include <chrono>
#include <functional>

#include "core/automaton/canonical.hpp"
#include "core/automaton/lalr.hpp"
#include "core/automaton/minimal.hpp"
#include "core/grammar/checks.hpp"
#include "core/report/columns.hpp"

#include "core/support/encoding.hpp"
#include "core/support/files.hpp"
#include "core/support/text.hpp"
#include "core/table/analysis.hpp"
#include "core/table/table_checks.hpp"
#include "tests/bench/common/arguments.hpp"
#include "tests/bench/common/generated.hpp"

namespace viable::bench {
namespace {

// The best of the runs that fit in a third of a second. A stage returns what there is to say of its result.
void time_stage(const std::string& title, const std::function<std::string()>& stage, int rounds, TextRows& rows) {
    using Milliseconds = std::chrono::duration<double, std::milli>;
    double best = 0;
    std::string result;
    double spent = 0;
    for (int round = 0; round < rounds && spent < 333; ++round) {
        const auto start = std::chrono::steady_clock::now();
        try {
            result = stage();
        } catch (const LimitExceeded&) {
            result = "stopped at its limit";
        }
        const double taken = Milliseconds(std::chrono::steady_clock::now() - start).count();
        best = round == 0 ? taken : std::min(best, taken);
        spent += taken;
    }
    rows.push_back({title, fmt::format("{:8.2f} ms", best), result});
}

void measure(const std::string& bytes, const std::string& path, int rounds) {
    const auto source = std::make_shared<Source>(decode_text(bytes).text, path);
    const Analysis whole = analyse(source, {.method = Method::lalr});
    if (!whole.lr) throw Failure(path + " has an error; viable check shows it");
    const GrammarPtr& grammar = whole.grammar;
    const Machine machine = build_lr0(grammar, {});
    const Automaton lalr(Method::lalr, machine.cores, machine.links, lalr_lookaheads(machine, {}));
    const auto states = [](const Automaton& automaton) { return counted(automaton.state_count(), "state"); };

    TextRows rows;
    const auto stage = [&](const std::string& title, const auto& work) { time_stage(title, work, rounds, rows); };
    stage("decode", [&] { return counted(Source(decode_text(bytes).text).line_count(), "line"); });
    stage("read", [&] { return counted(read_grammar(*source).grammar->rule_count() - 1, "rule"); });
    stage("check the grammar", [&] { return counted(check_grammar(*grammar, *source, true).size(), "warning"); });
    stage("FIRST and LR(0)", [&] { return counted(build_lr0(grammar, {}).links->core.size(), "state"); });
    stage("LALR(1) lookaheads", [&] { return counted(lalr_lookaheads(machine, {})->pool->size(), "distinct set"); });
    stage("precedence and conflicts", [&] { return counted(LrTable(lalr).conflicts().size(), "conflict"); });
    stage("check the table", [&] { return counted(check_table(*whole.lr).size(), "warning"); });

    stage("all of these", [&] { return states(analyse(source, {.method = Method::lalr}).lr->automaton()); });
    stage("minimal LR(1), after LALR(1)", [&] { return states(build_minimal(lalr, {Method::minimal})); });
    stage("canonical LR(1), after LR(0)", [&] { return states(build_canonical(lalr, {Method::lr1})); });
    stage("sets and LL(1)", [&] { return counted(LlTable(grammar).conflicts().size(), "conflict"); });
    fmt::print("\n{}\n{}", path, in_columns(rows, 2));
}

}  // namespace
}  // namespace viable::bench

int main(int argc, char** argv) {
    using namespace viable::bench;
    const Arguments arguments(argc, argv);
    const std::size_t rules = arguments.tiny ? fewest_statement_rules : 3'000;
    const int rounds = arguments.tiny ? 1 : 50;
    try {
        if (arguments.files.empty()) measure(statement_grammar(rules), fmt::format("rules-{}.y", rules), rounds);
        for (const std::string& path : arguments.files) measure(viable::read_file(path), path, rounds);
    } catch (const viable::Failure& failure) {
        fmt::print(stderr, "{}\n", failure.what());
        return 1;
    }
}
