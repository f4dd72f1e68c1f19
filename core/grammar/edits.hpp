// Small changes to the text of a grammar, for notations that separate alternatives by "|".
#pragma once

#include <optional>

#include "core/grammar/grammar.hpp"

namespace viable {

// Removes the alternative with one bar beside it. None if it has no bar beside it.
std::optional<TextEdit> remove_alternative(const Grammar& grammar, const Source& source, RuleId rule);

}  // namespace viable
