// The whole of main() for a benchmark that gives grammar files to programs.
#pragma once

#include <fmt/core.h>

#include <string>
#include <vector>

#include "core/support/control.hpp"
#include "core/support/files.hpp"
#include "tests/bench/common/arguments.hpp"
#include "tests/bench/common/generated.hpp"
#include "tests/bench/common/process.hpp"

namespace viable::bench {

// With no file named, it measures a generated grammar. Returns the exit status.
inline int measure_files(const Arguments& arguments, void (*measure)(const std::string& path, int rounds)) {
    const std::size_t rules = arguments.tiny ? fewest_statement_rules : 3'000;
    std::vector<std::string> grammars = arguments.files;
    if (grammars.empty())
        write_file(grammars.emplace_back(work_path(fmt::format("rules-{}.y", rules))), statement_grammar(rules));
    try {
        for (const std::string& grammar : grammars) measure(grammar, arguments.tiny ? 1 : 7);
    } catch (const Failure& failure) {
        fmt::print(stderr, "{}\n", failure.what());
        return 1;
    }
    return 0;
}

}  // namespace viable::bench
