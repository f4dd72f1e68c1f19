// Which nonterminals derive themselves, and where.
#pragma once

#include <vector>

#include "core/grammar/grammar.hpp"
#include "core/support/digraph.hpp"

namespace viable {

enum class Corner {
    left,   // A ⇒ B ...
    right,  // A ⇒ ... B
    whole,  // A ⇒ B
};

// Relates A to B, by symbol number, if a useful rule of A has B at that corner once nullable symbols vanish.
Relation corner_relation(const Grammar& grammar, Corner corner);
// The nonterminals that one rule has at that corner.
std::vector<SymbolId> corner_symbols(const Grammar& grammar, RuleId rule, Corner corner);
// For each rule, whether it can lead back to its own left side at that corner.
IdVector<RuleId, bool> recursive_rules(const Grammar& grammar, Corner corner);

}  // namespace viable
