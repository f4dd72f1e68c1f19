// A verdict in one plain sentence.
#pragma once

#include <string>

#include "core/explain/explanation.hpp"

namespace viable {

// The leaves under `top` (by default, all) with "•" for the dot. A long run is cut far from the dot.
std::string frontier_text(const Grammar& grammar, const DerivationTree& tree, DerivationTree::NodeId top = {});
// The example's tokens as they are typed, with "•".
std::string sentence_text(const Grammar& grammar, const Example& example);
// "shift" or "reduce S → if e then S".
std::string action_words(const Grammar& grammar, const Action& action);
// "shift else", "reduce S → if e then S" or, for an LL(1) table, "expand S → a".
std::string reading_text(const Analysis& analysis, SymbolId token, const Action& action);

// `reachable`: whether any stack leads to the conflict's state.
std::string verdict_sentence(const LrTable& table, const Conflict& conflict, const Explanation& explanation,
                             bool reachable);
// Why an action has no example.
std::string invented_sentence(const LrTable& table, const Conflict& conflict, const Action& action);
// "ambiguous", "needs 2 tokens", ...
std::string verdict_label(const Explanation& explanation);

}  // namespace viable
