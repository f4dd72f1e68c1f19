#pragma once

#include <string_view>
#include <vector>

#include "core/support/source.hpp"

namespace viable::notation {

// A mention of a symbol's value or location in an action: $$, $2, $<type>2, $name, $[name], @2.
struct ActionReference {
    Span span;  // of the target, in the code
    bool location = false;
    std::string_view target;  // "$", a number or a name
};

std::vector<ActionReference> action_references(std::string_view code);

}  // namespace viable::notation
