// The commands, by theme. Each list stands in the file of its name.
#pragma once

#include <vector>

#include "app/cli/command.hpp"

namespace viable::cli {

std::vector<Command> all_commands();

std::vector<Command> analysis_commands();
std::vector<Command> conflict_commands();
std::vector<Command> parsing_commands();
std::vector<Command> language_commands();
std::vector<Command> rewriting_commands();
std::vector<Command> export_commands();
std::vector<Command> teaching_commands();

}  // namespace viable::cli
