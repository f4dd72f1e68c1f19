// Signs that may end a rule or part its alternatives, and may as well be terminals. The whole text decides.
#pragma once

#include "core/notation/bnf/outline.hpp"

namespace viable::notation {

void remove_punctuation(std::string_view text, BnfOutline& outline, Problems& problems, SyntaxBuilder& syntax);

}  // namespace viable::notation
