#pragma once

#include <string>
#include <vector>

#include "core/support/control.hpp"

namespace viable::cli {

struct Outcome {
    int status = 0;
    std::string output;    // for standard output
    std::string messages;  // for standard error
};

struct Terminal {
    bool colour_output = false;
    bool colour_messages = false;
};

// Runs one command line, given without the program's name. Never throws.
Outcome run(const std::vector<std::string>& words, Terminal terminal = {}, Control control = {});

}  // namespace viable::cli
