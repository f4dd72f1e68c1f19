#pragma once

#include <string>

#include "core/notation/spelling/manuscript.hpp"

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

// " %prec X", or nothing.
std::string prec_text(const Manuscript& grammar, const DraftRule& rule);
// "name arrow a b | c", with `separator` between symbols and `empty` for an alternative without any.
std::string barred_block(const Manuscript& grammar, Manuscript::Rules block, std::string_view arrow,
                         const char* separator, const char* empty);
// The texts that are written in quotes, as a name or as an alias.
std::set<std::string> quoted_texts(const Manuscript& grammar);

}  // namespace viable::notation
