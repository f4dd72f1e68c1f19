// What each system has to provide: posix.cpp and windows.cpp.
#pragma once

#include <chrono>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace viable::child {

// What a child prints past this is not kept, and ends the exchange.
inline constexpr std::size_t most_output = std::size_t{1} << 30U;

struct Ending {
    std::string output;
    std::string messages;
    unsigned status = 0;
    int signal = 0;  // that killed it
};

// Calls `watch` every few milliseconds. If that throws, the process is killed.
Ending run_process(const std::vector<std::string>& command, std::string_view input, const std::function<void()>& watch);

// Leaves it running, with no standard streams. Returns its status if it ends within the time, and else none.
std::optional<unsigned> start_process(const std::vector<std::string>& command, std::chrono::milliseconds patience);

// Empty if the system does not tell.
std::string running_program();
// In UTF-8; empty if it is not set.
std::string environment_value(const std::string& name);

#ifdef _WIN32
inline constexpr std::string_view program_suffix = ".exe";
#else
inline constexpr std::string_view program_suffix;
#endif

}  // namespace viable::child
