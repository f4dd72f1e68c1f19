// A lookahead set may have hundreds of tokens and room for three. This picks the three.
#pragma once

#include "core/table/lr_table.hpp"

namespace viable {

// The first `most`, in this order: those in a conflict of the state; those that precedence settled there, or that it
// could also shift; the end of input; signs, which end phrases; and keywords.
std::vector<SymbolId> telling_tokens(const LrTable& table, StateId state, TokenSet lookahead, std::size_t most);

}  // namespace viable
