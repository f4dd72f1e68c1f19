// How tightly the usual operators bind in the usual languages.
#pragma once

#include <optional>

#include "core/grammar/grammar.hpp"

namespace viable {

// By its sign or its name, such as '+', PLUS or T_ADD. The levels only give an order.
std::optional<Precedence> customary_precedence(const Grammar& grammar, SymbolId token);

}  // namespace viable
