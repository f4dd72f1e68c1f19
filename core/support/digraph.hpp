// Closure over a relation, after DeRemer and Pennello, "Efficient Computation of LALR(1) Look-Ahead Sets" (1982).
// Nothing here recurses, so a path may be of any length.
#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "core/support/jagged.hpp"
#include "core/support/token_set.hpp"

namespace viable {

using Edges = std::vector<std::pair<std::uint32_t, std::uint32_t>>;
using Relation = Jagged<std::uint32_t>;

// The strongly connected components. Each comes after every component that it reaches.
Jagged<std::uint32_t> strong_components(const Relation& relation);

// For each node, the place of its component among those.
std::vector<std::uint32_t> component_numbers(const Relation& relation);

// For each node, whether a path of one edge or more leads back to it.
std::vector<bool> nodes_on_cycles(const Relation& relation);

// Adds to each node's set the sets of all nodes that it reaches. Members are below `capacity`.
void close_sets(const Relation& relation, std::vector<SetId>& sets, SetPool& pool, std::size_t capacity);

}  // namespace viable
