#include "app/commands/commands.hpp"

namespace viable::cli {

std::vector<Command> all_commands() {
    std::vector<Command> commands;
    for (const auto theme : {analysis_commands, conflict_commands, parsing_commands, language_commands,
                             rewriting_commands, export_commands, teaching_commands}) {
        for (Command& command : theme()) commands.push_back(std::move(command));
    }
    return commands;
}

}  // namespace viable::cli
