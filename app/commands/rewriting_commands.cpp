#include "app/commands/commands.hpp"

namespace viable::cli {

std::vector<Command> rewriting_commands() {
    return {};
}

}  // namespace viable::cli
