// Which nonterminals an edit renamed.
#pragma once

#include <string>
#include <vector>

#include "core/grammar/grammar.hpp"

namespace viable {

struct Renaming {
    SymbolId old_symbol;
    std::string from;
    std::string to;
};

// Pairs a nonterminal whose name is gone with a new one that has its rules, or is used just as it was.
std::vector<Renaming> find_renames(const Grammar& before, const Grammar& after);
// With the same numbers.
GrammarPtr with_renames(const Grammar& grammar, const std::vector<Renaming>& renames);

}  // namespace viable
