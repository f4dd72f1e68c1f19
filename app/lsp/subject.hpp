// The name at a place: a grammar's symbol, a scanner's own name, or a token that a scanner's code returns.
#pragma once

#include "app/lsp/requests.hpp"
#include "core/scan/lex/lex_names.hpp"

namespace viable::lsp {

struct Subject {
    Span span;
    // Of a symbol: the analysed file that has it.
    const ServedFile* grammar = nullptr;
    DraftSymbolId symbol;
    std::optional<LexName> lex_name;
};

std::optional<Subject> subject_at(const Query& query);

// The grammar whose tokens the queried scanner returns; null if there is none, or it is being analysed.
const ServedFile* grammar_beside(const Query& query);
// Where the scanner of the subject's grammar names it. The places have no source if there is no scanner.
std::pair<Places, std::vector<Span>> uses_in_scanner(const Query& query, const Subject& subject);

}  // namespace viable::lsp
