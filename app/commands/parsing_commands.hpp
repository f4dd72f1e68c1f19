// The commands that run a grammar on input. Each stands in parsing_<name>.cpp.
#pragma once

#include "app/cli/command.hpp"

namespace viable::cli {

Command parse_command();
Command test_command();
Command scan_command();
Command generate_command();

}  // namespace viable::cli
