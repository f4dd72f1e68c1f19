#include "app/commands/commands.hpp"

namespace viable::cli {

std::vector<Command> export_commands() {
    return {};
}

}  // namespace viable::cli
