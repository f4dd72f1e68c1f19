// Narrows a comparison to the rules in which two grammars really differ. Both must number their symbols alike.
#pragma once

#include "core/language/recogniser.hpp"

namespace viable {

// Rules that derive only sentences of `grammar`, and among them every one that `other` lacks. They derive nothing if
// `other` can imitate each rule, which proves that it has every sentence. Spends about `effort` steps at most.
BareRules suspect_sentences(const BareGrammar& grammar, Recogniser& other, std::size_t effort);

// Drops the rules of each terminal that can replace an earlier one, and be replaced by it, anywhere in both
// grammars. If the languages differ, they still do, and by a sentence as short.
void drop_twin_terminals(BareRules& first, BareRules& second);

}  // namespace viable
