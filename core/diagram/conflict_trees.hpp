// The readings of a conflict as trees.
#pragma once

#include <string>
#include <vector>

#include "core/diagram/tree.hpp"
#include "core/explain/explanation.hpp"

namespace viable::diagram {

struct CaptionedTree {
    std::string caption;
    Tree tree;
};

// One for each example: the subtree to show first, or the whole derivation. Of an ambiguity's two readings, the nodes
// that the other lacks are emphasised; of other examples, the rule that holds the dot.
std::vector<CaptionedTree> conflict_trees(const Analysis& analysis, const Explanation& explanation, bool whole = false);

// Side by side, or one under the other.
Scene draw(const std::vector<CaptionedTree>& trees, Direction direction = Direction::right,
           const TreeStyle& style = {});

}  // namespace viable::diagram
