#pragma once

#include <string>
#include <vector>

namespace viable {

// Lines up cells in columns two spaces apart. Colour codes take no width.
std::string in_columns(const std::vector<std::vector<std::string>>& rows, std::size_t indent = 0);

}  // namespace viable
