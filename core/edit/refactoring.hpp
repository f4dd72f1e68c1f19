// Changes to a grammar's text that leave the grammar what it was. The changed text is read again to make sure;
// where that fails, or the change is not possible, they throw Failure with the reason.
// The analysis must have a grammar.
#pragma once

#include <string>
#include <vector>

#include "core/edit/mentions.hpp"
#include "core/table/analysis.hpp"

namespace viable {

// Every place that names the symbol, in order: its mentions, and declarations such as %type and %prec.
std::vector<Mention> find_uses(const Analysis& analysis, const Mentions& mentions, SymbolId symbol);

// Also renames $name and @name in Yacc actions. An alias stays as it is.
std::vector<TextEdit> rename_symbol(const Analysis& analysis, const Mentions& mentions, SymbolId symbol,
                                    const std::string& name);

// Lines up arrows and alternatives, and evens the spaces between symbols. Only white space changes.
std::vector<TextEdit> format_grammar(const Analysis& analysis);

// The check that the two above end with. Returns the grammar of the changed text.
GrammarPtr reread_unchanged(const Analysis& analysis, const std::vector<TextEdit>& edits);

}  // namespace viable
