// The imitated runtimes, and the replay of logs, against the parsers that Bison and Lemon generate for random grammars.
#include <gmock/gmock.h>

#include <sstream>

#include "core/support/random.hpp"
#include "core/support/text.hpp"
#include "tests/bison/tools.hpp"
#include "tests/helpers/parsing.hpp"

namespace viable::test {
namespace {

using Bodies = std::vector<std::pair<std::string, std::vector<std::string>>>;

// Every nonterminal is useful, and none derives itself, so that the generated parser ends.
Bodies random_bodies(Random& random, const std::vector<std::string>& terminals) {
    const std::vector<std::string> nonterminals{"p", "q", "r"};
    const auto terminal = [&] { return terminals[random.below(terminals.size())]; };
    Bodies bodies{{"s", {"p"}}, {"p", {terminal(), "q"}}, {"p", {"p", "r"}}, {"q", {terminal()}}, {"r", {terminal()}}};
    if (random.below(2) == 0) bodies.push_back({"q", {}});
    for (std::size_t left = 2 + random.below(5); left > 0; --left) {
        std::vector<std::string> body{terminal()};
        for (std::size_t more = random.below(3); more > 0; --more) {
            const std::string symbol = random.below(6) == 0   ? "error"
                                       : random.below(2) == 0 ? terminal()
                                                              : nonterminals[random.below(3)];
            body.insert(body.begin() + static_cast<std::ptrdiff_t>(random.below(body.size() + 1)), symbol);
        }
        bodies.emplace_back(nonterminals[random.below(3)], body);
    }
    return bodies;
}

std::string random_word(Random& random, const std::string& letters) {
    std::string word;
    for (std::size_t left = random.below(9); left > 0; --left) word += letters[random.below(letters.size())];
    return word;
}

std::string one_a_line(const std::string& word) {
    std::string list;
    for (const char letter : word) list += std::string{letter, '\n'};
    return list;
}

// What the programs below print for themselves: "R2" for a rule, "E" for an error, and how they end.
std::string own_lines(const std::string& output) {
    std::string found;
    std::istringstream lines(output);
    for (std::string line; std::getline(lines, line);) {
        if (line.starts_with("> ")) found += line.substr(2) + ' ';
    }
    return found;
}

std::string as_printed(const Trace& trace) {
    std::string found;
    for (std::size_t step = 0; step < trace.steps.size(); ++step) {
        if (trace.steps[step].rule.valid()) found += fmt::format("R{} ", trace.steps[step].rule.value);
        const ParseError* error = trace.error_at(step);
        if (error != nullptr && error->step == step && !error->raised_by.valid()) found += "E ";
    }
    return found + (trace.steps.back().kind == Step::Kind::accept ? "accepted " : "");
}

// Returns how many runs recovered from an error.
std::size_t expect_same_runs(Random& random, const TempFolder& folder, const Project& project,
                             const std::string& letters) {
    std::size_t recovered = 0;
    for (int count = 0; count < 25 && !::testing::Test::HasFailure(); ++count) {
        const std::string word = random_word(random, letters);
        SCOPED_TRACE(word);
        const ParseRun run = project.run(one_a_line(word), {.kind = InputKind::tokens});
        if (run.trace->outcome == Trace::Outcome::looping || run.trace->errors.size() == Trace::max_errors) continue;
        const std::string log = output_of(folder, "timeout 10 ./g '" + word + "' | head -c 1000000");
        // Lemon's parser reads past its own tables in a state whose only actions are on the recovery terminal.
        if (log.find("stateno <= YY_SHIFT_COUNT") != std::string::npos) continue;
        EXPECT_EQ(as_printed(*run.trace), own_lines(log)) << log;
        const ParseRun replay = project.run(log, {.kind = InputKind::log});
        EXPECT_THAT(note_codes(replay),
                    ::testing::Each(::testing::Not(::testing::AnyOf("log-differs", "log-renumbered"))))
            << log;
        EXPECT_EQ(as_printed(*replay.trace), own_lines(log)) << log;
        recovered += run.trace->outcome == Trace::Outcome::recovered ? 1 : 0;
    }
    return recovered;
}

TEST(RealParsers, BisonsRunsAndLogsAreOurs) {
    Random random(18);
    const auto pick = [&](const std::vector<std::string>& options) { return options[random.below(options.size())]; };
    std::size_t recovered = 0;
    for (int round = 0; round < (wants_full_tests() ? 500 : 20) && !HasFailure(); ++round) {
        std::string text =
            "%{\n#include <stdio.h>\nint yylex(void);\nvoid yyerror(const char* s) { fputs(\"> E\\n\", stderr); "
            "}\n%}\n%define parse.trace\n";
        text += pick({"", "", "%define parse.lac full\n"}) + pick({"", "", "%define parse.error detailed\n"});
        text += pick({"", "", "%define lr.default-reduction consistent\n", "%define lr.type canonical-lr\n"});
        text += pick({"", "%left 'a'\n%nonassoc 'b' 'c'\n"}) + "%%\n";
        std::size_t number = 0;
        for (const auto& [lhs, body] : random_bodies(random, {"'a'", "'b'", "'c'"})) {
            const std::string call =
                random.below(4) != 0
                    ? ""
                    : pick({"yyerrok;", "yyerrok;", "yyclearin;", "YYERROR;", "YYABORT;", "{ YYACCEPT; }"});
            text +=
                fmt::format("{}: {} {{ fputs(\"> R{}\\n\", stderr); {} }} ;\n", lhs, join(body, " "), ++number, call);
        }
        text +=
            "%%\nstatic char* next;\nint yylex(void) { return *next ? *next++ : 0; }\n"
            "int main(int n, char** v) { next = v[1]; yydebug = 1; if (!yyparse()) fputs(\"> accepted\\n\", stderr); "
            "}\n";
        SCOPED_TRACE(text);
        const TempFolder folder;
        folder.write("g.y", text);
        output_of(folder, "bison -Wnone -o g.c g.y && cc -w -o g g.c");
        recovered +=
            expect_same_runs(random, folder, Project({.grammar = text, .choice = {RuntimeKind::bison}}), "aabbcx");
    }
    EXPECT_GT(recovered, 10U);
}

TEST(RealParsers, LemonsRunsAndLogsAreOurs) {
    Random random(19);
    const auto pick = [&](const std::vector<std::string>& options) { return options[random.below(options.size())]; };
    std::size_t recovered = 0;
    for (int round = 0; round < (wants_full_tests() ? 500 : 20) && !HasFailure();) {
        std::string text =
            "%include { #include <stdio.h>\n#include <stdlib.h>\n#include <assert.h>\nstatic int over; }\n%token A B C "
            "D.\n"
            "%syntax_error { puts(\"> E\"); }\n%parse_accept { puts(\"> accepted\"); }\n%parse_failure { over = 1; }\n";
        text += pick({"", "%fallback A B D.\n", "%wildcard C.\n"}) + pick({"", "%left A.\n%nonassoc B C.\n"});
        std::size_t number = 0;
        for (const auto& [lhs, body] : random_bodies(random, {"A", "B", "C"}))
            text += fmt::format("{} ::= {}. {{ puts(\"> R{}\"); }}\n", lhs, join(body, " "), ++number);
        text +=
            "%code { int main(int n, char** v) { void* p = ParseAlloc(malloc); ParseTrace(stdout, \"lemon: \");\n"
            "for (char* c = v[1]; !over; ++c) { Parse(p, *c ? *c - 'A' + 1 : 0, 0); if (!*c) break; } } }\n";
        const Project project({.grammar = text, .choice = {RuntimeKind::lemon}});
        // Lemon refuses a grammar with a conflict, or with a rule that is never reduced.
        if (project.parser().analysis().conflict_count() > 0 ||
            std::ranges::count(project.parser().analysis().diagnostics, "never-reduced", &Diagnostic::code) > 0)
            continue;
        ++round;
        SCOPED_TRACE(text);
        const TempFolder folder;
        folder.write("g.y", text);
        output_of(folder, "lemon -q g.y; cc -w -o g g.c");
        recovered += expect_same_runs(random, folder, project, "AABBCD");
    }
    EXPECT_GT(recovered, 10U);
}

}  // namespace
}  // namespace viable::test
