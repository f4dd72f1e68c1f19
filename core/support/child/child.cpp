#include "core/support/child/child.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/support/child/process.hpp"
#include "core/support/paths.hpp"

namespace viable {
namespace {

// Short, and plain ASCII whatever the child printed.
std::string last_line(std::string messages) {
    messages.erase(messages.find_last_not_of("\r\n") + 1);
    std::string line = messages.substr(messages.rfind('\n') + 1, 300);
    std::replace_if(
        line.begin(), line.end(), [](char byte) { return byte < ' ' || byte > '~'; }, '?');
    return line;
}

}  // namespace

std::string run_child(const std::vector<std::string>& command, std::string_view input,
                      std::chrono::milliseconds time_limit, Control control) {
    control.throw_if_cancelled();
    const std::string name = utf8_path(native_path(command.front()).stem());
    const auto deadline = std::chrono::steady_clock::now() + time_limit;
    child::Ending ending = child::run_process(command, input, [&] {
        control.throw_if_cancelled();
        if (std::chrono::steady_clock::now() > deadline) {
            throw LimitExceeded(fmt::format("{} was stopped after {:g} s", name, time_limit.count() / 1000.0));
        }
    });
    if (ending.signal != 0) throw Failure(fmt::format("{} was killed by signal {}", name, ending.signal));
    if (ending.status == 0) return std::move(ending.output);
    const std::string reason = last_line(std::move(ending.messages));
    throw Failure(reason.empty() ? fmt::format("{} failed with status {}", name, ending.status)
                                 : fmt::format("{} failed: {}", name, reason));
}

std::string helper_program(std::string_view name) {
    namespace fs = std::filesystem;
    std::vector<fs::path> folders;
    if (const std::string chosen = child::environment_value("VIABLE_HELPERS"); !chosen.empty()) {
        folders = {native_path(chosen)};
    } else if (const fs::path own = native_path(child::running_program()).parent_path(); !own.empty()) {
        folders = {own, own.parent_path() / "libexec" / "viable"};
    }
    std::string searched;
    for (const fs::path& folder : folders) {
        const fs::path path = folder / native_path(std::string(name).append(child::program_suffix));
        std::error_code ignored;
        if (fs::is_regular_file(path, ignored)) return utf8_path(path);
        searched += (searched.empty() ? " from " : " and ") + utf8_path(folder);
    }
    throw Failure(fmt::format("the helper program {} is missing{}; install it, or set VIABLE_HELPERS to its folder",
                              name, searched));
}

}  // namespace viable
