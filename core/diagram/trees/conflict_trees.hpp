// The readings of a conflict as trees.
#pragma once

#include <vector>

#include "core/diagram/trees/tree.hpp"
#include "core/explain/explanation.hpp"

namespace viable::diagram {

// One for each example: the subtree to show first, or the whole derivation. Of an ambiguity's two readings, the nodes
// that the other lacks are emphasised; of other examples, the rule that holds the dot.
std::vector<CaptionedTree> conflict_trees(const Analysis& analysis, const Explanation& explanation, bool whole = false);

}  // namespace viable::diagram
