#pragma once

#include <cstddef>

#include "core/grammar/method.hpp"
#include "core/support/control.hpp"
#include "core/support/limits.hpp"

namespace viable {

// Bounds a construction, and lets it be watched and cancelled.
struct StateBudget {
    Method method = Method::lalr;
    std::size_t max_states = limits::default_states;
    Control control;

    // `entries` counts the transitions and items stored so far. Throws LimitExceeded or Cancelled.
    void check(std::size_t states, std::size_t entries) const {
        if (states > max_states || entries > limits::automaton_entries) refuse(states);
        control.report(states);
    }

private:
    [[noreturn]] void refuse(std::size_t states) const;
};

}  // namespace viable
