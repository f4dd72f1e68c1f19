// Grammars for tests: from text, from tests/data, or at random. A text with an error throws, with the message.
#pragma once

#include <string>
#include <vector>

#include "core/support/random.hpp"
#include "core/table/analysis.hpp"

namespace viable::test {

// The notation is found by content. The diagnostics may hold errors.
Analysis analysis_of(const std::string& text, const AnalysisOptions& options = {});
GrammarPtr grammar_of(const std::string& text);
GrammarPtr data_grammar(const std::string& name);
LrTablePtr table_of(const std::string& text, Method method = Method::lalr);

// From names separated by spaces.
std::vector<SymbolId> symbols_named(const Grammar& grammar, const std::string& names);
// The reverse, with no "ε" for none.
std::string names_of(const Grammar& grammar, const std::vector<SymbolId>& symbols);

struct GrammarShape {
    std::size_t nonterminals = 4;
    std::size_t terminals = 3;
    std::size_t longest_rule = 3;
    bool precedence = false;
};

// In Yacc notation, heavy in ε-rules and cycles, with a productive start. Terminals are a, b, ...
std::string random_grammar(Random& random, const GrammarShape& shape = {});

// Every string of the grammar's terminals up to `length`, shortest first.
std::vector<std::vector<SymbolId>> all_strings(const Grammar& grammar, std::size_t length);
// A plain general recogniser, which shares no code with the product.
bool derives(const Grammar& grammar, const std::vector<SymbolId>& sentence);

}  // namespace viable::test
