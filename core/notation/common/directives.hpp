// What the notations with Yacc-like directives share.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "core/grammar/draft.hpp"
#include "core/notation/common/problems.hpp"

namespace viable::notation {

// "left", "right", "nonassoc" and "precedence".
std::string_view associativity_keyword(Associativity associativity);
std::optional<Associativity> associativity_named(std::string_view keyword);
void unknown_directive(std::string_view name, Span span, const std::vector<std::string_view>& known,
                       Problems& problems);

}  // namespace viable::notation
