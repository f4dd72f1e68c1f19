// LALR(1) lookaheads, for the LR(0) machine or for one whose states were split.
#pragma once

#include "core/automaton/lr0.hpp"

namespace viable {

std::shared_ptr<const Lookaheads> lalr_lookaheads(const Machine& machine, Control control);

}  // namespace viable
