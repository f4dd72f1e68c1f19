// What there is to say about a place in a document's text, as plain data for a client to lay out.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/document/snapshot.hpp"

namespace viable {

class OpenDocument;

// The start of a set of tokens, as people read them.
struct TokenNames {
    std::vector<std::string> names;
    std::size_t left_out = 0;
};

struct SymbolSummary {
    std::string name;
    bool terminal = false;
    Precedence precedence;
    // Of a nonterminal:
    bool nullable = false;
    std::size_t rule_count = 0;
    TokenNames first;
    TokenNames follow;
    TokenNames last;
};

struct Hover {
    Diagnostics diagnostics;
    std::optional<SymbolSummary> symbol;
};

// Empty while the text is ahead of its analysis.
Hover hover_at(const OpenDocument& document, std::size_t offset);

// The snapshot has a grammar. Each set is cut after `most` tokens.
SymbolSummary summarise_symbol(const Snapshot& snapshot, SymbolId symbol, std::size_t most);
TokenNames token_names(const Grammar& grammar, TokenSet tokens, std::size_t most);
// ", precedence level 2, left-associative"; empty for none.
std::string precedence_text(Precedence precedence);
// The one whose symbols to offer while the user types; null if there is none yet.
const Syntax* completion_syntax(const OpenDocument& document);
// Where a diagnostic is underlined, and answers to hover. An empty span gets a character beside it.
Span underlined_span(Span span, std::string_view text);

}  // namespace viable
