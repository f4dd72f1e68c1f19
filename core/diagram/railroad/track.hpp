// A nonterminal's rules as the track of a syntax diagram: recursion at either end becomes a loop, an empty
// alternative a bypass, and alternatives share their common beginnings and ends. The language stays the same.
#pragma once

#include <vector>

#include "core/grammar/grammar.hpp"

namespace viable::diagram {

// Nested a few dozen levels at most, whatever the grammar.
struct Track {
    // An empty sequence is a plain line. A loop has two parts: the way forwards, and the way back.
    enum class Kind { sequence, choice, loop, symbol };
    Kind kind = Kind::sequence;
    SymbolId symbol;
    std::vector<Track> parts;

    bool is_empty() const { return kind == Kind::sequence && parts.empty(); }
    bool operator==(const Track& other) const {
        return kind == other.kind && symbol == other.symbol && parts == other.parts;
    }
};

// Mid-rule actions are left out, and the helpers that stand for EBNF phrases are drawn in place where they fit.
Track track_of(const Grammar& grammar, SymbolId nonterminal);

// One for each box of the track, in no order.
std::vector<SymbolId> symbols_on(const Track& track);

}  // namespace viable::diagram
