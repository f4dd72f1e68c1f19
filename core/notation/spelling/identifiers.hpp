#pragma once

#include <string>
#include <string_view>

#include "core/grammar/draft.hpp"

namespace viable::notation {

// A C identifier that recalls the text: "+=" gives PLUS_EQUAL, "<simple factor>" simple_factor, "arg+" arg_list.
std::string identifier_for(std::string_view text, bool terminal);
// From its name, or from its text if the name is in quotes.
std::string identifier_for(const SymbolInfo& symbol);

}  // namespace viable::notation
