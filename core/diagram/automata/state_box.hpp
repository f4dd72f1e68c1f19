// What the box of one LR state says.
#pragma once

#include "core/diagram/automata/state_graph.hpp"

namespace viable::diagram {

Run symbol_run(const Grammar& grammar, SymbolId symbol);

// A `brief` box is one at the rim of a neighbourhood, which keeps to a few short lines.
Box state_box(const LrTable& table, StateId state, const Selection& selection, const GraphStyle& style, bool brief);

}  // namespace viable::diagram
