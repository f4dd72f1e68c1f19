#pragma once

#include <string>
#include <vector>

namespace viable {

using TextRows = std::vector<std::vector<std::string>>;

// Words separated by spaces, in lines of up to 100 characters. `head` stands in the indent of the first line.
std::string filled_lines(const std::vector<std::string>& words, const std::string& head, std::size_t indent);

// Lines up cells in columns two spaces apart. Colour codes take no width.
std::string in_columns(const std::vector<std::vector<std::string>>& rows, std::size_t indent = 0);

}  // namespace viable
