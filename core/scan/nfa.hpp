// Patterns to a nondeterministic automaton, by Thompson's construction.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "core/support/character_set.hpp"
#include "core/support/control.hpp"

namespace viable {

// what() says what is wrong with the pattern, and at which of its characters.
struct BadPattern : Failure {
    using Failure::Failure;
};

// It is well formed, but nests too deeply or counts too high.
struct PatternPastLimit : BadPattern {
    using BadPattern::BadPattern;
};

class Nfa {
public:
    static constexpr std::uint32_t none = UINT32_MAX;
    static constexpr std::size_t max_states = 4'000'000;

    // Moves to `next` on a character of `set`; without a set, to `next` and `other` on ε.
    struct State {
        std::uint32_t set = none;
        std::uint32_t next = none;
        std::uint32_t other = none;
        std::uint32_t rule = none;  // accepted here
    };

    // Adds the next rule. After BadPattern the rule is there, and matches nothing.
    void add_rule(std::string_view pattern, bool ignore_case);

    const std::vector<State>& states() const { return states_; }
    const std::vector<CharacterSet>& sets() const { return sets_; }
    // By rule; none for a bad pattern.
    const std::vector<std::uint32_t>& starts() const { return starts_; }

private:
    class Builder;

    std::vector<State> states_;
    std::vector<CharacterSet> sets_;
    std::map<CharacterSet, std::uint32_t> set_numbers_;
    std::vector<std::uint32_t> starts_;
};

}  // namespace viable
