// Parses that the trace is asked to show.
#pragma once

#include <string>
#include <vector>

#include "core/table/lr_table.hpp"

namespace viable::ui {

// One way through a conflict.
struct ReplayReading {
    std::vector<SymbolId> tokens;   // without $end
    std::vector<Action> moves;      // each shift and reduction from the start; past the last the table decides
    std::size_t conflict_move = 0;  // moves[conflict_move] is this reading's action in the conflict
};

// What the trace is parsing.
struct TraceInput {
    std::string text;
    std::vector<SymbolId> tokens;  // without $end; empty if some text is no token
};

}  // namespace viable::ui
