// Syntax diagrams. Terminals are in rounded boxes and nonterminals in square ones.
#pragma once

#include <vector>

#include "core/diagram/railroad/track.hpp"
#include "core/diagram/scene.hpp"
#include "core/support/control.hpp"

namespace viable::diagram {

inline constexpr std::size_t most_railroad_boxes = 100'000;

struct Railroad {
    SymbolId nonterminal;
    std::vector<SymbolId> uses;  // the symbols on it
    Scene scene;                 // its title is the nonterminal's name; boxes have targets of Kind::symbol
};

// For the given nonterminals, or by default for all that the grammar's author wrote; and for any helper that one of
// those diagrams names. Throws LimitExceeded past most_railroad_boxes.
std::vector<Railroad> railroads(const Grammar& grammar, std::vector<SymbolId> nonterminals = {}, Control control = {});

}  // namespace viable::diagram
