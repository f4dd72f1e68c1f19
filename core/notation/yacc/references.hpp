// How a Yacc action refers to its rule's symbols: $$, $2, $-1, $<type>2, $name, $[name], and the same with @.
#pragma once

#include "core/syntax/action.hpp"
#include "core/syntax/parser_traits.hpp"

namespace viable::notation {

std::vector<ValueReference> yacc_references(std::string_view code, const ActionScope& scope);
// In brackets if Bison would cut it short at a dot or a hyphen.
std::string yacc_reference_name(std::string_view name);
std::vector<std::string> yacc_token_prefixes(const Syntax& syntax);
ValueTypes yacc_value_types(const Syntax& syntax);
bool asks_for_glr(const Syntax& syntax);
ParserTraits yacc_parser_traits(const Syntax& syntax);

}  // namespace viable::notation
