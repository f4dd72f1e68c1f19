#pragma once

#include <string>

#include "core/notation/common/manuscript.hpp"

namespace viable::notation {

std::string write_bnf(Manuscript& grammar);
std::string write_ebnf(Manuscript& grammar);
std::string write_yacc(Manuscript& grammar);
std::string write_cup(Manuscript& grammar);
std::string write_lemon(Manuscript& grammar);
std::string write_bobs(Manuscript& grammar);
std::string write_oopg(Manuscript& grammar);
std::string write_xml(Manuscript& grammar);

// For bnf, ebnf and oopg: %token, %skip, precedence, %start and %expect, and a blank line if there are any.
// `declare` says which terminals in use need a %token.
std::string write_line_directives(Manuscript& grammar, const std::function<bool(DraftSymbolId)>& declare);
// A word with inner hyphens and final primes, or a name in angle brackets.
bool is_textbook_name(std::string_view name);
// " %prec X", or nothing.
std::string prec_text(const Manuscript& grammar, const DraftRule& rule);

}  // namespace viable::notation
