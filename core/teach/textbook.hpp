// The grammar as a textbook has it: S′ → S added, the rules numbered as written, and small enough to follow.
#pragma once

#include <set>
#include <string>
#include <vector>

#include "core/grammar/grammar.hpp"

namespace viable::teach {

inline constexpr std::size_t most_items = 5'000;
inline constexpr std::size_t most_states = 1'000;
inline constexpr std::size_t most_steps = 100'000;

using Tokens = std::set<SymbolId>;

// Symbols keep their numbers. Throws LimitExceeded past most_items, and Failure if the grammar has no sentence.
GrammarPtr in_textbook_form(const GrammarPtr& grammar);
// The number that a rule of the textbook form has in the grammar it was made from.
RuleId original_rule(const Grammar& original, RuleId rule);

// The terminals that some sentence uses, then $.
std::vector<SymbolId> table_terminals(const Grammar& grammar);
// "a, b and $"
std::string tokens_phrase(const Grammar& grammar, const Tokens& tokens);
// "rule 3, T → T * F"
std::string rule_phrase(const Grammar& grammar, RuleId rule);

}  // namespace viable::teach
