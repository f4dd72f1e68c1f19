// The helper programs, which keep Graphviz and Qt out of the process that calls them.
#pragma once

#include <chrono>
#include <string>
#include <string_view>
#include <vector>

#include "core/support/control.hpp"

namespace viable::diagram {

// Beside the running program, or in ../libexec/viable from there. Throws Failure if it is in neither place.
std::string helper_program(std::string_view name);

// Gives `input` to the program `command[0]` and returns its output. Throws Failure if it cannot start, fails or is
// killed; on LimitExceeded and Cancelled it has been ended.
std::string run_child(const std::vector<std::string>& command, std::string_view input,
                      std::chrono::milliseconds time_limit, Control control = {});

}  // namespace viable::diagram
