// Rewrites single alternatives of a file, and leaves the text around them as it is.
#pragma once

#include <map>
#include <optional>
#include <set>
#include <vector>

#include "core/table/analysis.hpp"

namespace viable {

// Writes out, at each of the places (items with the dot before a nonterminal), every alternative of that
// nonterminal, and removes those that nothing uses any more. None if an action could not be carried over, the
// notation has no "|", or the result would be unreadably large.
std::optional<std::vector<TextEdit>> inline_at(const Analysis& analysis, const std::set<ItemId>& places);

// Removes a rule that does not refer to its own nonterminal, and writes every use of that nonterminal twice: as it is,
// and with the rule's right side in its place.
std::optional<std::vector<TextEdit>> pull_out_rule(const Analysis& analysis, RuleId rule);

// Gives rules new right sides. None if one of them has an action or a precedence of its own.
std::optional<std::vector<TextEdit>> replace_bodies(const Analysis& analysis,
                                                    const std::map<RuleId, std::vector<SymbolId>>& bodies);

// Removes a rule that has no action, and the nonterminals that only it uses.
std::optional<std::vector<TextEdit>> drop_rule(const Analysis& analysis, RuleId rule);

}  // namespace viable
