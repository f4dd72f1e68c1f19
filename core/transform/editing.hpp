#pragma once

#include <set>
#include <string_view>
#include <vector>

#include "core/transform/workshop.hpp"

namespace viable::transform {

struct RuleEdits {
    std::vector<TextEdit> edits;
    std::set<WrittenId> lost_actions;
};

// Whether rule_edits knows the notation.
bool can_edit_rules(Format format);
// Small edits that turn the written rules into the workshop's. A new nonterminal follows the one it was made for,
// but a new start goes first. Textbook notations are read by guesses, so the caller checks the result.
RuleEdits rule_edits(const Workshop& shop, std::string_view text, Format format);

}  // namespace viable::transform
