#include "app/commands/commands.hpp"

namespace viable::cli {

std::vector<Command> conflict_commands() {
    return {};
}

}  // namespace viable::cli
