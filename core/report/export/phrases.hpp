// Symbols, rules and items as phrases of a document.
#pragma once

#include <span>
#include <string>

#include "core/grammar/grammar.hpp"
#include "core/report/documents/document.hpp"
#include "core/support/token_set.hpp"
#include "core/table/lr_table.hpp"

namespace viable::documents {

std::string state_anchor(StateId state);
std::string rule_anchor(RuleId rule);
std::string symbol_anchor(SymbolId symbol);

// With `linked`, nonterminals link to their anchors.
Phrase symbol_phrase(const Grammar& grammar, SymbolId symbol, bool linked = false);
// Separated by spaces; "ε" for none.
Phrase symbols_phrase(const Grammar& grammar, std::span<const SymbolId> symbols, bool linked = false);
// Empty for none.
Phrase tokens_phrase(const Grammar& grammar, TokenSet tokens);
Phrase rule_phrase(const Grammar& grammar, RuleId rule);
// Cut as item_text() cuts it.
Phrase item_phrase(const Grammar& grammar, ItemId item);
// Numbers that link to what they number.
Phrase state_link(StateId state);
Phrase state_link(const LrTable& table, StateId state);
Phrase rule_link(RuleId rule);
// Its first words become the anchor.
Phrase anchored(Phrase phrase, std::string anchor);

}  // namespace viable::documents
