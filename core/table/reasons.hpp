// Why a table holds what it holds, as data and in sentences.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/table/ll_table.hpp"
#include "core/table/lr_table.hpp"

namespace viable {

// As in a printed table: "s4", "r2", "acc", "err", or nothing.
std::string action_text(const Action& action);
// "shift to state 4", "reduce by rule 2, E → T", "accept".
std::string action_phrase(const Grammar& grammar, const Action& action);
// The same two, with the names that the table has for its states.
std::string action_text(const LrTable& table, const Action& action);
std::string action_phrase(const LrTable& table, const Action& action);
// "shift/reduce" or "reduce/reduce".
std::string conflict_kind(const Conflict& conflict);
// The items that ask for an action on a token.
std::vector<ItemId> items_behind(const LrTable& table, StateId state, SymbolId token, const Action& action);

// A few sentences, for any cell, an empty one too. The symbol may be a nonterminal.
std::string cell_reason(const LrTable& table, StateId state, SymbolId symbol);
std::string cell_reason(const LlTable& table, SymbolId nonterminal, SymbolId token);
std::string resolution_reason(const Grammar& grammar, const Resolution& resolution);

}  // namespace viable
