// Rewrites single alternatives of a file, and leaves the text around them as it is.
#pragma once

#include <optional>
#include <set>
#include <vector>

#include "core/table/analysis.hpp"

namespace viable {

// Writes out, at each of the places (items with the dot before a nonterminal), every alternative of that
// nonterminal, and removes those that nothing uses any more. None if an action could not be carried over, the
// notation has no "|", or the result would be unreadably large.
std::optional<std::vector<TextEdit>> inline_at(const Analysis& analysis, const std::set<ItemId>& places);

// Removes an empty rule, and writes every use of its nonterminal once with it and once without.
std::optional<std::vector<TextEdit>> eliminate_empty_rule(const Analysis& analysis, RuleId rule);

// Removes a rule that has no action, and the nonterminals that only it uses.
std::optional<std::vector<TextEdit>> drop_rule(const Analysis& analysis, RuleId rule);

}  // namespace viable
