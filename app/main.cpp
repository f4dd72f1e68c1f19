#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <optional>

#include "app/cli/run.hpp"
#include "app/process/console.hpp"
#include "app/process/heap.hpp"
#include "app/process/progress_line.hpp"
#include "app/process/signals.hpp"

namespace {

using namespace viable::process;

bool print_all(std::FILE* stream, const std::string& text) {
    return std::fwrite(text.data(), 1, text.size(), stream) == text.size() && std::fflush(stream) == 0;
}

[[noreturn]] void end_for_lost_output(int reason) {
    if (reason != EPIPE) {
        std::fprintf(stderr, "viable: error: cannot write the output: %s [failed]\n", std::strerror(reason));
        std::exit(2);
    }
    // Someone at a terminal who pipes into `head` or leaves `less` knows this already.
    if (!is_terminal(stderr)) std::fputs("viable: the output is cut short: its reader closed the pipe\n", stderr);
    end_for_closed_pipe();
}

viable::cli::Outcome run_watched(const std::vector<std::string>& words) {
    constexpr std::array<std::string_view, 4> table_commands{"check", "classify", "states", "table"};
    const bool user_may_be_typing = std::count(words.begin(), words.end(), "-") > 0 && is_terminal(stdin);
    viable::JobState job;
    std::optional<ProgressLine> progress;
    if (!words.empty() && words.front() != "lsp" && takes_escapes(stderr) && !user_may_be_typing) {
        progress.emplace(job, std::count(table_commands.begin(), table_commands.end(), words.front()) > 0, stderr);
    }
    return viable::cli::run(words, {takes_colour(stdout), takes_colour(stderr)}, viable::Control(job));
}

}  // namespace

int main(int argc, char** argv) {
    prepare_heap();
    handle_signals();
    const viable::cli::Outcome outcome = run_watched(open_console(argc, argv));
    print_all(stderr, outcome.messages);
    if (!print_all(stdout, outcome.output)) end_for_lost_output(errno);
    print_all(stderr, outcome.closing_messages);
    std::exit(outcome.status);  // unlike a return, leaves the outcome's memory to the system
}
