#pragma once

#include <string>
#include <vector>

#include "core/explain/derivation_tree.hpp"
#include "core/report/style.hpp"

namespace viable {

// The subtree at `top` as an outline, a line for each rule, with its leaves in runs.
std::vector<std::string> derivation_lines(const Grammar& grammar, const DerivationTree& tree,
                                          DerivationTree::NodeId top, const Style& style);

}  // namespace viable
