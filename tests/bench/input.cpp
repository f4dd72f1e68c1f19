// Whole-process time and peak memory of scanning and parsing long input. Grammars on the command line are not used.
#include <fmt/core.h>

#include <fstream>

#include "core/report/columns.hpp"
#include "core/support/files.hpp"
#include "core/support/text.hpp"
#include "tests/bench/common/arguments.hpp"
#include "tests/bench/common/process.hpp"

namespace viable::bench {
namespace {

constexpr const char* grammar = R"(%token NAME NUMBER STRING IF ELSE
%expect 1
%left '+'
%left '*'
%%
list: %empty | list statement ;
statement: NAME '=' e ';' | IF e statement | IF e statement ELSE statement ;
e: e '+' e | e '*' e | '(' e ')' | NAME | NUMBER | STRING ;
)";

constexpr const char* scanner = R"(%x QUOTED
%%
if          return IF;
else        return ELSE;
[a-z]+      { yylval = strdup(yytext); return NAME; }
[0-9]+      return NUMBER;
\"          BEGIN(QUOTED);
<QUOTED>\"  { BEGIN(INITIAL); return STRING; }
<QUOTED>[^"]+ ;
[ \n]+      ;
.           return yytext[0];
)";

// In pieces, since a child starts with the peak memory of this process.
std::string write_input(const std::string& name, const std::string& line, std::size_t bytes, const std::string& last) {
    std::ofstream file(work_path(name));
    for (std::size_t size = 0; size < bytes; size += line.size()) file << line;
    file << last;
    return work_path(name);
}

bool measure_input(bool tiny) {
    write_file(work_path("input.y"), grammar);
    write_file(work_path("input.l"), scanner);
    struct Trial {
        std::string title;
        std::string line;
        std::string last;
        Words flags;
    };
    const std::string usual = "if count total = (total + \"some text\") * 12 + count;\n";
    const std::vector<Trial> trials{{"with Flex's file", usual, "", {}},
                                    {"with names for a scanner", usual, "", {"--scanner", "none"}},
                                    {"--json", usual, "", {"--json"}},
                                    {"--runtime bison", usual, "", {"--runtime", "bison"}},
                                    {"--all, and no conflict met", usual, "", {"--all"}},
                                    {"an error in the last line", usual, "a = = 1;\n", {}},
                                    {"a token in every byte, --json", "a=a+1*b;", "", {"--json"}}};
    const std::vector<std::size_t> sizes =
        tiny ? std::vector<std::size_t>{1'000} : std::vector<std::size_t>{2'500'000, 5'000'000, 10'000'000};
    TextRows rows{{""}};
    for (const std::size_t size : sizes) rows[0].push_back(counted(size, "byte"));
    bool sound = true;
    for (const Trial& trial : trials) {
        auto& row = rows.emplace_back(Words{trial.title});
        for (const std::size_t size : sizes) {
            Words words{viable_program(), "parse", work_path("input.y"), "--input",
                        write_input("input.txt", trial.line, size, trial.last)};
            words.insert(words.end(), trial.flags.begin(), trial.flags.end());
            const Run run = best_runs({words}, tiny ? 1 : 3, 3).front();
            row.push_back(fmt::format("{}, {:.0f} MB", time_text(run), run.megabytes));
            sound = sound && run.status == (trial.last.empty() ? 0 : 1);
        }
    }
    fmt::print("\n{}", in_columns(rows, 2));
    return sound;
}

}  // namespace
}  // namespace viable::bench

int main(int argc, char** argv) {
    return viable::bench::measure_input(viable::bench::Arguments(argc, argv).tiny) ? 0 : 1;
}
