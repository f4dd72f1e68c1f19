// The old grammar, for commands that report what is new.
#pragma once

#include "app/commands/command.hpp"

namespace viable::cli {

Option against_option();
// From the revision that --against names, else from this file. It has an LR table; else this throws Failure.
Analysis baseline_of(Invocation& call, const std::string& path);

}  // namespace viable::cli
