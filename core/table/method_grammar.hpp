#pragma once

#include "core/table/analysis.hpp"

namespace viable {

// The grammar to classify under a method. It is the analysis's own, except that the repetitions of EBNF and JavaCC
// become right recursive for LL(1) and left recursive for the rest, so the text may be read again.
GrammarPtr grammar_for(const Analysis& analysis, Method method);

}  // namespace viable
