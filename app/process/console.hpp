// The process's arguments and standard streams, which are UTF-8 bytes on every system.
#pragma once

#include <cstdio>
#include <string>
#include <vector>

namespace viable::process {

// Returns the arguments, without the program's name.
std::vector<std::string> open_console(int argc, char** argv);

bool is_terminal(std::FILE* stream);
bool takes_escapes(std::FILE* stream);
bool takes_colour(std::FILE* stream);

}  // namespace viable::process
