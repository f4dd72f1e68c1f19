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

    // For work that stores little, and so is not bounded by that. Throws the same.
    void check_steps(std::size_t steps) const {
        if (steps > most_steps) refuse_steps();
        control.throw_if_cancelled();
    }

private:
    static constexpr std::size_t most_steps = 300'000'000;

    [[noreturn]] void refuse_steps() const;
    [[noreturn]] void refuse(std::size_t states) const;
};

}  // namespace viable
