// The cheapest insertions and deletions that let a parse go on past its error.
#pragma once

#include <string>
#include <vector>

#include "core/trace/trace.hpp"

namespace viable {

struct Repair {
    std::uint32_t position = 0;      // of the bad token
    std::uint32_t deleted = 0;       // tokens, from the bad one on
    std::vector<SymbolId> inserted;  // in their place
};

// For a trace that ended at an error with no recovery; else empty. All have the least cost, and those that get
// furthest come first. The search is bounded, and may find none.
std::vector<Repair> suggest_repairs(const Trace& trace, std::size_t most = 3, Control control = {});
// "insert )", "delete *", "replace * by id"
std::string repair_text(const Trace& trace, const Repair& repair);

}  // namespace viable
