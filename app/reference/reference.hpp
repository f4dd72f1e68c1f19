// The commands of `viable`, described for man and for shells.
#pragma once

#include <string>
#include <vector>

#include "app/commands/command.hpp"

namespace viable::reference {

using Commands = std::vector<cli::Command>;

std::string man_page(const Commands& commands);
std::string bash_completion(const Commands& commands);
std::string zsh_completion(const Commands& commands);
std::string fish_completion(const Commands& commands);

// "-o" and "--output" for "-o,--output"; none for a positional argument.
std::vector<std::string> spellings(const cli::Option& option);

}  // namespace viable::reference
