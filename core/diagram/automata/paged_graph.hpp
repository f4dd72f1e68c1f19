// An automaton that is too large for one page, on several.
#pragma once

#include <optional>

#include "core/diagram/automata/state_graph.hpp"

namespace viable::diagram {

inline constexpr std::size_t most_paged_states = 1'000;

struct PagePlan {
    Size room;
    std::string title;
    std::optional<Direction> direction;  // none: for each cluster, whichever fits
    bool has_legend = false;
};

// Each state is on one page, whose heading lists its states. A transition to a state that is drawn elsewhere is a tag
// that names that state and its page. Throws LimitExceeded past the limit above, and if one state does not fit a page.
std::vector<Scene> paged_graph(const Selector& selector, const std::set<StateId>& states, const GraphStyle& style,
                               const PagePlan& plan, Control control = {});

}  // namespace viable::diagram
