#include "app/commands/commands.hpp"

namespace viable::cli {

std::vector<Command> parsing_commands() {
    return {};
}

}  // namespace viable::cli
