// How whole-process time and peak memory grow on generated grammars. Grammars on the command line are not used.
#include <fmt/core.h>

#include "core/report/columns.hpp"
#include "core/support/files.hpp"
#include "core/support/text.hpp"
#include "tests/bench/common/generated.hpp"
#include "tests/bench/common/process.hpp"

namespace viable::bench {
namespace {

const std::vector<Words> commands{{"check", "--method", "ll1"},
                                  {"check", "--method", "lr0"},
                                  {"check", "--method", "slr"},
                                  {"check", "--method", "lalr"},
                                  {"check", "--method", "minimal"},
                                  {"check", "--method", "lr1"},
                                  {"check", "--convention", "textbook"},
                                  {"classify"},
                                  {"sets"},
                                  {"states"},
                                  {"table"}};

Words write_grammars() {
    Words names;
    const auto add = [&](const std::string& name, const std::string& text) {
        write_file(work_path(names.emplace_back(name)), text);
    };
    add("rules-3000.y", statement_grammar(3'000));
    add("rules-30000.y", statement_grammar(30'000));
    add("unit-chain-50000.y", chain_grammar(50'000, ""));
    add("nested-chain-50000.y", chain_grammar(50'000, "'a'"));
    add("rule-10000.y", long_rule_grammar(10'000));
    return names;
}

std::string state_count(const std::string& name) {
    const std::string report = work_path("report.json");
    run_once({viable_program(), "check", work_path(name), "--json"}, report);
    const std::string json = read_file(report);
    const std::string key = "\"states\":";
    const std::size_t at = json.find(key);
    return at == std::string::npos ? "?" : with_commas(std::stoul(json.substr(at + key.size())));
}

// Whether every run ended by itself.
bool measure_growth() {
    const Words names = write_grammars();
    TextRows rows{{""}, {"LALR(1) states"}};
    for (const std::string& name : names) {
        rows[0].push_back(name);
        rows[1].push_back(state_count(name));
    }
    bool sound = true;
    for (const Words& command : commands) {
        auto& row = rows.emplace_back(Words{join(command, " ")});
        for (const std::string& name : names) {
            Words words{viable_program(), command.front(), work_path(name)};
            words.insert(words.end(), command.begin() + 1, command.end());
            const Run run = best_runs({words}, 3, 0.3).front();
            const char* remark = run.status == 2 ? ", limit" : run.status < 0 && !run.timed_out ? ", CRASH" : "";
            row.push_back(fmt::format("{}, {:.0f} MB{}", time_text(run), run.megabytes, remark));
            sound = sound && run.status >= 0 && run.status <= 2;
        }
    }
    fmt::print("\n{}", in_columns(rows, 2));
    return sound;
}

}  // namespace
}  // namespace viable::bench

int main() {
    return viable::bench::measure_growth() ? 0 : 1;
}
