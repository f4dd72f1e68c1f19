#include "app/commands/commands.hpp"

namespace viable::cli {

std::vector<Command> language_commands() {
    return {};
}

}  // namespace viable::cli
