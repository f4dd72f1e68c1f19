// Input that is tokens already.
#pragma once

#include <map>

#include "core/scan/input.hpp"

namespace viable {

// Symbols by any of the ways in which a file or a generated parser writes them.
class SymbolNames {
public:
    explicit SymbolNames(const Grammar& grammar);
    // None if there is no such symbol.
    SymbolId find(std::string_view name) const;

private:
    std::map<std::string, SymbolId, std::less<>> symbols_;
};

// A symbol a line, by its name or alias, and then perhaps a tab and its text. A name that the grammar lacks is text
// that is no token. A line may also hold several names, with blanks between them.
InputPtr read_token_list(const Grammar& grammar, Source source);

// Takes the names of nonterminals in scanned text for those nonterminals. Null if it has none.
InputPtr as_sentential_form(const Grammar& grammar, const Input& scanned);
bool has_nonterminal(const Grammar& grammar, const Input& input);

// Adds the end of input, and the tokens that the notation supplies, where they are not there yet.
void close_input(const Grammar& grammar, Input& input);

}  // namespace viable
