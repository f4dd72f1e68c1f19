// Builds and runs programs with the real generators.
#pragma once

#include <fmt/core.h>
#include <gtest/gtest.h>

#include <cstdlib>

#include "core/support/files.hpp"
#include "tests/helpers/files.hpp"

namespace viable::test {

// What the command prints on both streams. The test fails if the command does.
inline std::string output_of(const TempFolder& folder, const std::string& command) {
    const int status = std::system(fmt::format("cd '{}' && ({}) >log 2>&1", folder.path(), command).c_str());
    std::string printed = read_file(folder.path("log"));
    EXPECT_EQ(status, 0) << command << '\n' << printed.substr(0, 2'000);
    return printed;
}

inline bool wants_full_tests() {
    return std::getenv("VIABLE_FULL_TESTS") != nullptr;
}

}  // namespace viable::test
