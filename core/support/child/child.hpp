// Running another program to its end.
#pragma once

#include <chrono>
#include <string>
#include <string_view>
#include <vector>

#include "core/support/control.hpp"

namespace viable {

// Gives `input` to the program `command[0]` and returns its output. Throws Failure if it cannot start, fails or is
// killed; on LimitExceeded and Cancelled it has been ended.
std::string run_child(const std::vector<std::string>& command, std::string_view input,
                      std::chrono::milliseconds time_limit, Control control = {});

// The path of one of the programs that keep Graphviz and Qt out of this process. They are in the folder that the
// environment's VIABLE_HELPERS names, or else beside the running program or in ../libexec/viable from there.
// Throws Failure if it is missing.
std::string helper_program(std::string_view name);

}  // namespace viable
