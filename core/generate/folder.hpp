// Puts generated files into a folder without harm to the user's code. The first line of a source file is a seal with
// a checksum of the rest, which tells whether anyone has edited it.
#pragma once

#include <string>
#include <vector>

#include "core/generate/generate.hpp"

namespace viable {

enum class FileOutcome { written, unchanged, kept };

// Makes the folder if need be. A user's file that was edited is kept. If any other file is in the way, or a write
// fails, this throws Failure and the folder is as it was.
std::vector<FileOutcome> write_generated(const std::string& folder, const std::vector<GeneratedFile>& files);

}  // namespace viable
