// A trace as text for a terminal.
#pragma once

#include <span>
#include <string>

#include "core/report/style.hpp"
#include "core/support/diagnostic.hpp"
#include "core/trace/derivation.hpp"
#include "core/trace/repair.hpp"

namespace viable {

inline constexpr std::size_t most_listed_steps = 300'000;
// Throws LimitExceeded past most_listed_steps, as the next three functions do.
void check_listable(const Trace& trace);

// A row for each step; with `reasons`, a line below each that says why.
std::string steps_listing(const Trace& trace, bool reasons, const Style& style);
// The tree, or after an error the trees, at the last step.
std::string tree_listing(const Trace& trace, const Style& style);
// The one that the parser makes, as far as it came; or either one of its tree.
std::string derivation_listing(const Trace& trace);
std::string derivation_listing(const Trace& trace, Derivation order);

// The whole input, with each error marked under its line.
std::string input_listing(const Trace& trace, std::span<const RepairedError> errors, const Style& style);
// Its suggestion says how the parser recovered or, if it did not, offers the repairs.
Diagnostic error_diagnostic(const Trace& trace, const ParseError& error, std::span<const Repair> repairs);

}  // namespace viable
