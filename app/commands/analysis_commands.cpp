#include "app/commands/commands.hpp"

namespace viable::cli {

std::vector<Command> analysis_commands() {
    return {};
}

}  // namespace viable::cli
