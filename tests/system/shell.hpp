#pragma once

#include <string>

#include "tests/helpers/files.hpp"

namespace viable::test {

// Runs bash in a copy of the examples, under a path with spaces and an accent, with the built programs on PATH.
class Shell {
public:
    Shell();

    struct Result {
        int status = 0;
        std::string text;  // standard output and standard error
    };
    Result run(const std::string& script) const;
    // Throws, with all that was printed, if the script fails. Any command in it may fail it.
    std::string output_of(const std::string& script) const;

    std::string write(const std::string& name, std::string_view bytes) const;
    std::string read(const std::string& name) const;

private:
    TempFolder root_;
};

}  // namespace viable::test
