#include "core/review/needed_rules.hpp"

#include <algorithm>
#include <set>

#include "core/edit/involved_rules.hpp"
#include "core/review/cell_changes.hpp"
#include "core/support/parallel.hpp"
#include "core/syntax/syntax.hpp"

namespace viable {
namespace {

// A conflict's token, and its actions and kernel, by their names.
using ConflictParts = std::pair<std::string, std::set<std::string>>;

ConflictParts parts_of(const Analysis& analysis, std::size_t conflict) {
    const Grammar& grammar = *analysis.grammar;
    std::set<std::string> parts;
    if (analysis.ll) {
        const LlConflict& cell = analysis.ll->conflicts()[conflict];
        for (const RuleId rule : cell.rules) parts.insert(rule_key(grammar, rule));
        return {grammar.name(cell.token), parts};
    }
    const Conflict& cell = analysis.lr->conflicts()[conflict];
    for (const Action& action : cell.actions) parts.insert(action.rule.valid() ? rule_key(grammar, action.rule) : "");
    for (const ItemId item : analysis.lr->automaton().kernel(cell.state))
        parts.insert(rule_key(grammar, grammar.rule_of(item)) + std::to_string(grammar.dot(item)));
    return {grammar.name(cell.token), parts};
}

// With fewer rules its state may have fewer items, and its cell fewer actions.
bool outlasts(const ConflictParts& conflict, const Analysis& smaller) {
    for (std::size_t at = 0; at < smaller.conflict_count(); ++at) {
        const SymbolId token = smaller.ll ? smaller.ll->conflicts()[at].token : smaller.lr->conflicts()[at].token;
        if (smaller.grammar->name(token) == conflict.first &&
            std::ranges::includes(conflict.second, parts_of(smaller, at).second))
            return true;
    }
    return false;
}

// A rule that no example uses cannot be needed, since the examples outlast it. An action that the method invented has
// no example, so then any rule with the token may be.
std::vector<RuleId> suspect_rules(const Analysis& analysis, std::size_t conflict, const Explanation& explanation,
                                  const std::string& token) {
    constexpr std::size_t most = 100;
    const Grammar& grammar = *analysis.grammar;
    std::vector<RuleId> rules;
    const auto add = [&](RuleId rule) {
        if (rule.valid() && rule != Grammar::start_rule && rules.size() < most &&
            std::ranges::count(rules, rule) == 0 && grammar.info(grammar.lhs(rule)).role != SymbolRole::action)
            rules.push_back(rule);
    };
    std::ranges::for_each(conflict_rules(analysis, conflict), add);
    for (const Example& example : explanation.examples) {
        for (const auto node : example.expanded.postorder()) add(example.expanded[node].rule);
    }
    for (const RuleId rule : grammar.rules()) {
        const auto is_token = [&](SymbolId symbol) { return grammar.name(symbol) == token; };
        if (!explanation.invented.empty() && std::ranges::any_of(grammar.rhs(rule), is_token)) add(rule);
    }
    return rules;
}

}  // namespace

GrammarPtr without_rules(const Grammar& grammar, Draft draft, std::vector<RuleId> rules) {
    std::ranges::sort(rules, std::greater(), [&](RuleId rule) { return written_id(grammar, rule); });
    for (const RuleId rule : rules) draft.rules.erase(draft.rules.begin() + written_id(grammar, rule).value);
    if (draft.rules.empty()) return nullptr;
    if (!draft.start.valid()) draft.start = grammar.draft_symbol(grammar.start_symbol());
    auto smaller = std::make_shared<const Grammar>(std::move(draft));
    return smaller->productive(smaller->start_symbol()) ? smaller : nullptr;
}

std::size_t useful_rule_count(const Grammar& grammar) {
    std::size_t count = 0;
    for (const RuleId rule : grammar.rules()) count += grammar.useful(rule) ? 1 : 0;
    return count;
}

std::vector<NeededRule> needed_rules(const Analysis& analysis, std::size_t conflict, const Explanation& explanation,
                                     Control control) {
    const Grammar& grammar = *analysis.grammar;
    const ConflictParts parts = parts_of(analysis, conflict);
    const std::vector<RuleId> suspects = suspect_rules(analysis, conflict, explanation, parts.first);
    std::vector<NeededRule> needed(suspects.size());
    for_each_in_parallel(suspects.size(), [&](std::size_t at) {
        control.throw_if_cancelled();
        Analysis smaller{.grammar = without_rules(grammar, grammar.draft(), {suspects[at]})};
        if (!smaller.grammar) return;
        if (analysis.ll) {
            smaller.ll = std::make_shared<const LlTable>(smaller.grammar, control);
        } else {
            smaller.lr = build_lr_table(smaller.grammar, analysis.method, analysis.options.max_states, control);
        }
        if (!outlasts(parts, smaller))
            needed[at] = {suspects[at], useful_rule_count(grammar) - useful_rule_count(*smaller.grammar) - 1};
    });
    std::erase_if(needed, [](const NeededRule& one) { return !one.rule.valid(); });
    std::ranges::stable_sort(needed, {}, &NeededRule::dependants);
    return needed;
}

}  // namespace viable
