// Small changes to the text of a grammar, for notations that separate alternatives by "|".
#pragma once

#include <optional>

#include "core/grammar/grammar.hpp"

namespace viable {

// Whether the rule's alternative stands for other rules too, as when an EBNF phrase was expanded into several.
bool shares_its_text(const Grammar& grammar, RuleId rule);

// Removes the alternative with one bar beside it. None if it has no bar beside it.
std::optional<TextEdit> remove_alternative(const Grammar& grammar, const Source& source, RuleId rule);

}  // namespace viable
