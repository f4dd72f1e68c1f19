// The scanner's minimal DFA as a graph. Its targets are states of the DFA.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "core/diagram/graph/box_graph.hpp"
#include "core/scan/scanner.hpp"

namespace viable::diagram {

// States of the DFA, from a start state on.
using ScannerPath = std::vector<std::uint32_t>;

// A shortest one; empty if there is no such state.
ScannerPath path_to_state(const Scanner& scanner, std::uint32_t state);
ScannerPath path_to_token(const Scanner& scanner, SymbolId terminal);
// The states that the text of a token leads through.
ScannerPath path_of_lexeme(const Scanner& scanner, SymbolId terminal, std::string_view text);

inline constexpr std::size_t whole_scanner_states = 48;
inline constexpr std::size_t usual_scanner_successors = 14;

// The whole DFA if it has at most `most_whole` states. Else the path and what follows its last state, with a stub for
// the other moves of each state. The path is marked.
BoxGraph scanner_graph(const Scanner& scanner, const ScannerPath& path = {},
                       std::size_t most_whole = whole_scanner_states,
                       std::size_t most_successors = usual_scanner_successors);

// "NFA 31 states, DFA 12, minimal DFA 9"
std::string scanner_summary(const Scanner& scanner);

}  // namespace viable::diagram
