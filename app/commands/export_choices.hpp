// The states, conflicts and symbols that the options of `export` name. Each throws Failure for one that is not there.
#pragma once

#include "app/commands/command.hpp"
#include "core/report/export/export.hpp"

namespace viable::cli {

// Sets the job's selector, selection and style.
void choose_graph(Invocation& call, documents::Export& job);
// Among the table's conflicts; by default the first.
std::size_t chosen_conflict(Invocation& call);
SymbolId chosen_symbol(const Grammar& grammar, const std::string& name, bool terminal);

}  // namespace viable::cli
