#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <optional>

#ifdef _WIN32
#include <io.h>
#else
#include <unistd.h>
#endif

#include "app/cli/run.hpp"
#include "app/process/heap.hpp"
#include "app/process/progress_line.hpp"

namespace {

bool is_terminal(std::FILE* stream) {
    return isatty(fileno(stream)) != 0;
}

bool takes_escapes(std::FILE* stream) {
    const char* kind = std::getenv("TERM");
    return is_terminal(stream) && (kind == nullptr || std::strcmp(kind, "dumb") != 0);
}

bool takes_colour(std::FILE* stream) {
    const char* no_colour = std::getenv("NO_COLOR");
    return takes_escapes(stream) && (no_colour == nullptr || *no_colour == '\0');
}

bool print_all(std::FILE* stream, const std::string& text) {
    return std::fwrite(text.data(), 1, text.size(), stream) == text.size() && std::fflush(stream) == 0;
}

viable::cli::Outcome run_watched(const std::vector<std::string>& words) {
    constexpr std::array<std::string_view, 4> table_commands{"check", "classify", "states", "table"};
    const bool user_may_be_typing = std::count(words.begin(), words.end(), "-") > 0 && is_terminal(stdin);
    viable::JobState job;
    std::optional<viable::process::ProgressLine> progress;
    if (!words.empty() && takes_escapes(stderr) && !user_may_be_typing) {
        progress.emplace(job, std::count(table_commands.begin(), table_commands.end(), words.front()) > 0, stderr);
    }
    return viable::cli::run(words, {takes_colour(stdout), takes_colour(stderr)}, viable::Control(job));
}

}  // namespace

int main(int argc, char** argv) {
    viable::process::prepare_heap();
    const viable::cli::Outcome outcome = run_watched({argv + 1, argv + argc});
    print_all(stderr, outcome.messages);
    if (!print_all(stdout, outcome.output)) {
        std::fprintf(stderr, "viable: error: cannot write the output: %s [failed]\n", std::strerror(errno));
        return 2;
    }
    std::exit(outcome.status);  // unlike a return, leaves the outcome's memory to the system
}
