// Sizes in, coordinates out. Graphviz does the work in the child process viable-layout, because it is not
// thread-safe, cannot be stopped and may abort.
#pragma once

#include <chrono>
#include <cstddef>
#include <string>

#include "core/diagram/graph/box_graph.hpp"
#include "core/support/control.hpp"

namespace viable::diagram {

inline constexpr std::size_t most_boxes = 400;
inline constexpr std::size_t most_edges = 900;
// Graphviz's time grows with the square of the number of ranks that an edge spans. This bounds the sum of those.
inline constexpr std::size_t most_tangle = 100'000;

struct LayoutOptions {
    std::chrono::milliseconds time_limit{20'000};
    std::string program;  // default: helper_program("viable-layout")
};

// Whether the graph is within most_boxes and most_edges. Listed edges do not count.
bool can_lay_out(const BoxGraph& graph);

// Blocks until the child ends; safe on any thread. Throws Cancelled within a few milliseconds of a cancellation,
// LimitExceeded past the limits above or the time limit, and Failure if the child is missing, fails or is killed.
Placement lay_out(const BoxGraph& graph, const LayoutOptions& options = {}, Control control = {});

}  // namespace viable::diagram
