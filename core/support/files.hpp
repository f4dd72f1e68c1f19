// Paths are UTF-8. Both functions throw Failure with the path and the reason.
#pragma once

#include <cstdio>
#include <string>
#include <string_view>

namespace viable {

// Refuses more than limits::file_bytes.
std::string read_file(const std::string& path);
std::string read_stream(std::FILE* stream, const std::string& name);

// All or nothing: after a failure the old file is as it was. Keeps its permissions, and follows a symbolic link.
void write_file(const std::string& path, std::string_view bytes);

}  // namespace viable
