// Makes two trees of one input small enough to compare, by leaving out what they have in common.
#pragma once

#include "core/diagram/trees/tree.hpp"

namespace viable::diagram {

// Both take trees with one root, in preorder. Leaves are counted from the dot, or from the left if there is none.

// Cuts both down to the smallest subtrees outside which they are the same, and emphasises the phrases of each that the
// other lacks.
void focus_on_difference(Tree& one, Tree& other);

// A phrase that all the trees have becomes a leaf, with its symbols as a note. A chain of single children keeps its two
// ends, and a long run of leaves its first and last.
void fold_shared(const std::vector<Tree*>& trees);

}  // namespace viable::diagram
