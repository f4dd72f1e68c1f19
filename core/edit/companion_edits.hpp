// Changes to the samples and token patterns that are kept beside a grammar.
#pragma once

#include <string>

#include "core/grammar/grammar.hpp"
#include "core/trace/companion.hpp"

namespace viable {

// Overrides the terminal's pattern, or with no terminal what is skipped. An empty pattern takes the override back.
void set_pattern(TokenTable& table, const Grammar& grammar, SymbolId terminal, const std::string& pattern);
void rename_terminal(TokenTable& table, const std::string& old_name, const std::string& name);

// Both sets of changes since `base`. No added sample is lost; where both changed a terminal's patterns, ours hold.
Companion merge_companions(const Companion& base, const Companion& ours, const Companion& theirs);

}  // namespace viable
