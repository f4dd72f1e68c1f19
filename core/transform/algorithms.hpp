// The transformations. `only` limits one to a nonterminal and to what that needs; none is the whole grammar.
// They may leave nonterminals without rules, which Workshop::tidy clears away.
#pragma once

#include <functional>

#include "core/transform/workshop.hpp"

namespace viable::transform {

// cleaning.cpp
void remove_duplicates(Workshop& shop, Symbol only);
void remove_useless(Workshop& shop, Symbol only);
void remove_empty(Workshop& shop, Symbol only);
// Takes ε from these symbols, and from those that they derive it by.
void remove_empty_from(Workshop& shop, const SymbolSet& symbols);
void remove_unit(Workshop& shop, Symbol only);

// inlining.cpp
void inline_symbol(Workshop& shop, Symbol symbol);
void inline_single(Workshop& shop, Symbol only);

// recursion.cpp
void remove_cycles(Workshop& shop, Symbol only);
void remove_left_recursion(Workshop& shop, Symbol only);
// Afterwards no rule of a member starts with a member. The grammar must have no cycle through them.
void left_corner_transform(Workshop& shop, const Symbols& members);
// Replaces each first symbol that `wanted` picks by its right sides, until there is none; and whether there was any.
bool substitute_first_symbols(Workshop& shop, Symbol symbol, const std::function<bool(Symbol)>& wanted);
// The nonterminals, each after those that its rules begin with, as far as recursion allows.
Symbols first_symbols_first(const Workshop& shop);
// Runs `textbook`; if that multiplies the rules far past their number, takes it back and runs `compact`.
void try_textbook_way(Workshop& shop, const std::function<void()>& textbook, const std::function<void()>& compact);

// factoring.cpp
void left_factor(Workshop& shop, Symbol only);

// normal_forms.cpp
void to_chomsky(Workshop& shop);
void to_greibach(Workshop& shop);

inline Symbols in_scope(const Workshop& shop, Symbol only) {
    return only.valid() ? Symbols{only} : shop.nonterminals();
}

}  // namespace viable::transform
