// Changes to a grammar's text that leave the grammar what it was. The changed text is read again, with the `options`
// of the first reading, to make sure. Where that fails, or the change is not possible, they throw Failure with the
// reason.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/notation/notation.hpp"
#include "core/syntax/syntax.hpp"

namespace viable::rewrite {

// Also where actions call the symbol by its name. An alias stays as it is.
std::vector<TextEdit> rename_symbol(const Syntax& syntax, const ReadOptions& options, DraftSymbolId symbol,
                                    const std::string& name);

// Where actions and other code name a terminal, which renaming leaves alone: the word may mean something else there.
std::vector<Span> uses_in_code(const Syntax& syntax, DraftSymbolId symbol);

// A sentence that gives their lines; empty if there are none.
std::string uses_in_code_text(const Syntax& syntax, DraftSymbolId symbol);

// Lines up arrows and alternatives, and evens the spaces between symbols. An action's later lines move with its
// alternative. Only white space changes. With an offset, only the definition there does.
std::vector<TextEdit> format_grammar(const SyntaxPtr& syntax, const ReadOptions& options,
                                     std::optional<std::size_t> only_at = {});

// The check that renaming and formatting end with. Returns the grammar of the changed text.
GrammarPtr reread_unchanged(const Syntax& syntax, ReadOptions options, const std::vector<TextEdit>& edits);
void refuse_errors(const Syntax& syntax);

}  // namespace viable::rewrite
