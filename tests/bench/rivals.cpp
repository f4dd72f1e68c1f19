// Whole-process time and peak memory beside Bison, Berkeley Yacc and Lemon, on the given grammars or a generated one.
#include <fmt/core.h>

#include "core/report/columns.hpp"
#include "core/support/control.hpp"
#include "core/support/files.hpp"
#include "tests/bench/common/grammar_files.hpp"
#include "tests/bench/common/process.hpp"

namespace viable::bench {
namespace {

struct Rival {
    std::string title;
    Words command;
};

// The grammar in another notation; the file itself if Viable cannot write that.
std::string converted(const std::string& grammar, const std::string& format) {
    const std::string path = work_path("rival-" + format + ".y");
    return run_once({viable_program(), "convert", grammar, "--to", format}, path).status == 0 ? path : grammar;
}

// Berkeley Yacc knows neither of these words, and silently stops reading at the first.
std::string without_bison_words(const std::string& grammar) {
    std::string text = read_file(grammar);
    for (const auto& [word, plain] :
         {std::pair<std::string, std::string>{"%empty", ""}, {"%precedence", "%nonassoc"}}) {
        for (std::size_t at = text.find(word); at != std::string::npos; at = text.find(word, at))
            text.replace(at, word.size(), plain);
    }
    write_file(work_path("rival-byacc.y"), text);
    return work_path("rival-byacc.y");
}

bool did_its_job(const Rival& rival, const Run& run) {
    if (rival.command[0] == "lemon") {
        // It exits with 1 both for conflicts and for errors, so ask whether it wrote a parser.
        return std::filesystem::exists(work_path("rival-lemon.c"));
    }
    if (run.status != 0 || rival.command[0] == "bison") return run.status == 0;
    run_once(rival.command, "/dev/null", work_path("messages.txt"));
    return read_file(work_path("messages.txt")).find("is undefined") == std::string::npos;
}

void compare(const std::string& grammar, const std::string& method, const std::vector<Rival>& rivals, int rounds,
             TextRows& rows) {
    std::filesystem::remove(work_path("rival-lemon.c"));
    std::vector<Words> commands{{viable_program(), "check", grammar, "--method", method}};
    for (const Rival& rival : rivals) commands.push_back(rival.command);
    const std::vector<Run> runs = best_runs(commands, rounds, 2.0);
    const auto memory = [](const Run& run) { return fmt::format("{:.1f} MB", run.megabytes); };
    const bool finished = runs[0].status == 0 || runs[0].status == 1;
    rows.push_back(
        {method, "Viable", time_text(runs[0]), memory(runs[0]), finished ? "" : "stopped at an error or a limit"});
    for (std::size_t at = 0; at < rivals.size(); ++at) {
        const Run& run = runs[at + 1];
        if (run.status == 127) {
            rows.push_back({"", rivals[at].title, "", "", "not installed"});
        } else if (!run.timed_out && !did_its_job(rivals[at], run)) {
            rows.push_back({"", rivals[at].title, "", "", "cannot read this grammar"});
        } else {
            const std::string ratio =
                fmt::format("{}{:.1f}x", run.timed_out ? "> " : "", run.seconds / runs[0].seconds);
            rows.push_back({"", rivals[at].title, time_text(run), memory(run), finished ? ratio : ""});
        }
    }
}

void measure(const std::string& grammar, int rounds) {
    const Words bison{"bison", "-Wnone", "-fsyntax-only"};
    const auto with = [](Words words, const Words& more) {
        words.insert(words.end(), more.begin(), more.end());
        return words;
    };
    const std::string yacc = run_once(with(bison, {grammar})).status == 0 ? grammar : converted(grammar, "yacc");
    if (run_once({viable_program(), "sets", grammar}).status != 0)
        throw Failure(grammar + " has an error; viable check shows it");
    TextRows rows{{"method", "program", "time", "peak memory", "its time over Viable's"}};
    compare(grammar, "lalr",
            {{"Bison", with(bison, {"-Flr.type=lalr", yacc})},
             {"Berkeley Yacc, with output", {"byacc", "-o", work_path("rival-byacc.c"), without_bison_words(yacc)}},
             {"Lemon, with output", {"lemon", "-q", "-d" + work_path(""), converted(grammar, "lemon")}}},
            rounds, rows);
    compare(grammar, "minimal", {{"Bison, IELR", with(bison, {"-Flr.type=ielr", yacc})}}, rounds, rows);
    compare(grammar, "lr1", {{"Bison, canonical", with(bison, {"-Flr.type=canonical-lr", yacc})}}, rounds, rows);
    fmt::print("\n{}\n{}", grammar, in_columns(rows, 2));
    std::fflush(stdout);
}

}  // namespace
}  // namespace viable::bench

int main(int argc, char** argv) {
    return viable::bench::measure_files({argc, argv}, viable::bench::measure);
}
