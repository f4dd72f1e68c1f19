// Where a running trace stops.
#pragma once

#include <set>

#include "core/support/index.hpp"

namespace viable {

struct Trace;

struct Breakpoints {
    std::set<RuleId> rules;    // before the rule is reduced or expanded
    std::set<StateId> states;  // when the state is on top of the stack

    bool operator==(const Breakpoints&) const = default;
};

bool at_breakpoint(const Trace& trace, std::size_t step, const Breakpoints& breakpoints);
// The first step after `step` that is at a conflict, an error or a breakpoint; else the last step.
std::size_t next_stop(const Trace& trace, std::size_t step, const Breakpoints& breakpoints);

}  // namespace viable
