#include "app/process/signals.hpp"

#include <csignal>
#include <cstdlib>
#include <string_view>

#ifndef _WIN32
#include <unistd.h>
#endif

namespace viable::process {

#ifdef _WIN32
void handle_signals() {}

void end_for_closed_pipe() {
    std::exit(2);
}
#else
namespace {

// By the signal itself, so that a shell stops the loop or script around us.
void end_by(int number) {
    std::signal(number, SIG_DFL);
    std::raise(number);
}

// write_files() holds signals back, so the message is true.
void on_interrupt(int number) {
    constexpr std::string_view message = "\nviable: interrupted; no file is left half written\n";
    [[maybe_unused]] const auto written = write(STDERR_FILENO, message.data(), message.size());
    end_by(number);
}

}  // namespace

void handle_signals() {
    // A shell starts background jobs with Ctrl-C ignored.
    if (std::signal(SIGINT, on_interrupt) == SIG_IGN) std::signal(SIGINT, SIG_IGN);
    std::signal(SIGPIPE, SIG_IGN);
    std::signal(SIGXFSZ, SIG_IGN);
}

void end_for_closed_pipe() {
    end_by(SIGPIPE);
    std::exit(2);
}
#endif

}  // namespace viable::process
