// Tells two languages apart. Terminals match by their text, without quotes; precedence plays no part.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/grammar/grammar.hpp"
#include "core/support/control.hpp"

namespace viable {

struct Difference {
    std::vector<std::string> sentence;
    bool only_in_first = true;
};

struct Comparison {
    std::size_t length = 0;  // every sentence up to this many tokens was compared
    std::optional<Difference> difference;
    bool proved_same = false;  // at every length
};

struct CompareOptions {
    std::size_t length = 12;
    std::size_t effort = 50'000'000;  // in steps; when it runs out, Comparison::length says how far it got
};

// Finds a shortest sentence that only one of the grammars has. Either language may be empty. Throws LimitExceeded
// for an effort that would fill the memory.
Comparison compare_languages(const Grammar& first, const Grammar& second, CompareOptions options = {},
                             Control control = {});

}  // namespace viable
