// From the words of a command line to a command and its options.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "app/commands/command.hpp"

namespace viable::cli {

struct Request {
    const Command* command = nullptr;  // null if the user asked for help, or made a mistake
    std::map<std::string, std::string> arguments;
    std::string help;
    std::string mistake;
};

std::vector<Option> common_options();
// The grammar file, the command's own options, then the common ones.
std::vector<Option> all_options(const Command& command);

// `words` is without the program's name.
Request parse_arguments(const std::vector<Command>& commands, const std::vector<std::string>& words);

}  // namespace viable::cli
