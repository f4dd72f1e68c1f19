#include "core/table/expectations.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "core/grammar/display.hpp"

namespace viable {
namespace {

// By the text of each rule that a conflict could reduce.
std::map<std::string, ConflictCounts> counts_by_rule(const LrTable& table) {
    std::map<RuleId, ConflictCounts> counts;
    for (const Conflict& conflict : table.conflicts()) {
        const std::size_t shifts = conflict.has_shift() ? 1 : 0;
        for (const Action& action : std::span(conflict.actions).subspan(shifts)) {
            counts[action.rule].shift_reduce += shifts;
            counts[action.rule].reduce_reduce += conflict.actions.size() - shifts - 1;
        }
    }
    std::map<std::string, ConflictCounts> by_text;
    for (const auto& [rule, own] : counts) by_text.emplace(rule_text(table.grammar(), rule), own);
    return by_text;
}

}  // namespace

std::vector<Expectation> unmet_expectations(const Grammar& stated, const LrTable& table) {
    const Draft& draft = stated.draft();
    const ConflictCounts all = count_conflicts(table);
    std::vector<Expectation> found;
    if (draft.expect) found.push_back({*draft.expect, all.shift_reduce});
    if (draft.expect_rr) found.push_back({*draft.expect_rr, all.reduce_reduce, true});
    if (!draft.rule_expectations.empty()) {
        std::map<std::string, ConflictCounts> counts = counts_by_rule(table);
        std::map<std::pair<std::uint32_t, std::uint32_t>, RuleId> rules;
        for (const RuleId rule : stated.rules())
            rules.emplace(std::pair(stated.written(rule).source.body.begin, stated.written(rule).source.body.end),
                          rule);
        std::set<std::pair<std::uint32_t, bool>> stated_kinds;
        for (const RuleExpectation& one : draft.rule_expectations)
            stated_kinds.emplace(one.body.begin, one.is_reduce_reduce);
        for (const RuleExpectation& one : draft.rule_expectations) {
            const auto rule = rules.find({one.body.begin, one.body.end});
            if (rule == rules.end()) continue;
            const ConflictCounts own = counts[rule_text(stated, rule->second)];
            found.push_back({one.expected, one.is_reduce_reduce ? own.reduce_reduce : own.shift_reduce,
                             one.is_reduce_reduce, true});
            if (!stated_kinds.contains({one.body.begin, !one.is_reduce_reduce}))
                found.push_back({{0, one.expected.span},
                                 one.is_reduce_reduce ? own.shift_reduce : own.reduce_reduce,
                                 !one.is_reduce_reduce,
                                 true,
                                 true});
        }
    }
    std::erase_if(found, [](const Expectation& one) { return one.expected.count == one.found; });
    return found;
}

}  // namespace viable
