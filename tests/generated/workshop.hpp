// A folder in which parsers are generated, built and run.
#pragma once

#include <gmock/gmock.h>

#include <string>
#include <vector>

#include "app/cli/run.hpp"
#include "tests/helpers/files.hpp"

namespace viable::test {

class Workshop : public testing::Test {
protected:
    static constexpr const char* compile =
        "c++ -std=c++20 -O0 -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Werror -I. ";
    static constexpr const char* compile_java = "javac -encoding ASCII -Xlint:all -Werror -d . ";

    // Java is heavy, so it is left to the full tests.
    static bool has_java();

    // `viable generate` into the folder.
    void generate(const std::string& grammar, const std::string& target, const std::vector<std::string>& more = {});
    // A shell command, run in the folder.
    cli::Outcome shell(const std::string& command, const std::string& input = {});
    testing::AssertionResult succeeds(const std::string& command);

    TempFolder folder;
};

}  // namespace viable::test
