// What a book, a slide or a paper puts round its rules: LaTeX, the braces of a set, and numbers at the ends of lines.
#pragma once

#include <string_view>
#include <vector>

#include "core/notation/common/problems.hpp"

namespace viable::notation {

// The edits that leave plain rules, in order.
std::vector<TextEdit> unwrap_bnf(std::string_view text, Problems& problems);

}  // namespace viable::notation
