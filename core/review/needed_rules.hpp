// The rules without which a conflict would go. Each is left out in turn, and the table built again.
#pragma once

#include "core/explain/explanation.hpp"
#include "core/table/analysis.hpp"

namespace viable {

struct NeededRule {
    RuleId rule;
    std::size_t dependants = 0;  // other rules that are of no use without it
};

// Those with the fewest dependants first; of equals, those that the conflict names. A rule without which the grammar
// has no sentence is left out.
std::vector<NeededRule> needed_rules(const Analysis& analysis, std::size_t conflict, const Explanation& explanation,
                                     Control control = {});

// `draft` is the grammar's, perhaps with other precedence. Null if no sentence is left.
GrammarPtr without_rules(const Grammar& grammar, Draft draft, std::vector<RuleId> rules);
std::size_t useful_rule_count(const Grammar& grammar);

}  // namespace viable
