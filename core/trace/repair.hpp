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
struct RepairedError {
    ParseError error;
    std::vector<Repair> repairs;  // the parse goes on with the first; if there is none, wherever it can
};
inline constexpr std::size_t max_repaired_errors = 100;
// For the same traces: that error, and then those that the parser meets when it goes on after each.
std::vector<RepairedError> errors_with_repairs(const Trace& trace, Control control = {});
// "insert )", "delete *", "replace * by id"
std::string repair_text(const Trace& trace, const Repair& repair);
// "To go on: insert id, or delete *"; empty if there are none.
std::string repairs_text(const Trace& trace, std::span<const Repair> repairs);

}  // namespace viable
