#include "app/commands/parsing_commands.hpp"

#include "app/commands/commands.hpp"

namespace viable::cli {

std::vector<Command> parsing_commands() {
    return {parse_command(), test_command(), scan_command(), generate_command()};
}

}  // namespace viable::cli
