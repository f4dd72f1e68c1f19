#include "core/review/cell_changes.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <tuple>

namespace viable {
namespace {

using ConflictKey = std::pair<std::string, std::multiset<std::string>>;

ConflictKey conflict_key(const LrTable& table, const Conflict& conflict, bool with_kernel) {
    const Grammar& grammar = table.grammar();
    ConflictKey key{grammar.name(conflict.token), {}};
    for (const Action& action : conflict.actions)
        key.second.insert(action.rule.valid() ? rule_key(grammar, action.rule) : "");
    for (const ItemId item : with_kernel ? table.automaton().kernel(conflict.state) : std::span<const ItemId>())
        key.second.insert(rule_key(grammar, grammar.rule_of(item)) + std::to_string(grammar.dot(item)));
    return key;
}

}  // namespace

// Mid-rule actions are numbered through the file, so their names change with any edit above them.
std::string rule_key(const Grammar& grammar, RuleId rule) {
    std::string key;
    const auto add = [&](SymbolId symbol) {
        key.append(grammar.info(symbol).role == SymbolRole::action ? "{}" : grammar.name(symbol)).push_back('\0');
    };
    add(grammar.lhs(rule));
    std::ranges::for_each(grammar.rhs(rule), add);
    return key;
}

// A rule that is added elsewhere may join a conflict's kernel. So those that are left over match by their actions
// alone.
ConflictChanges conflict_changes(const LrTable& before, const LrTable& after) {
    ConflictChanges left;
    for (std::size_t at = 0; at < after.conflicts().size(); ++at) left.added.push_back(at);
    for (std::size_t at = 0; at < before.conflicts().size(); ++at) left.removed.push_back(at);
    for (const bool with_kernel : {true, false}) {
        if (left.added.empty() || left.removed.empty()) break;
        std::multimap<ConflictKey, std::size_t> old;
        for (const std::size_t at : left.removed)
            old.emplace(conflict_key(before, before.conflicts()[at], with_kernel), at);
        std::erase_if(left.added, [&](std::size_t at) {
            const auto found = old.find(conflict_key(after, after.conflicts()[at], with_kernel));
            if (found == old.end()) return false;
            old.erase(found);
            return true;
        });
        left.removed.clear();
        for (const auto& entry : old) left.removed.push_back(entry.second);
    }
    std::ranges::sort(left.removed);
    return left;
}

std::vector<Resolution> new_resolutions(const LrTable& before, const LrTable& after) {
    std::set<std::tuple<std::string, std::string, Resolution::Outcome>> seen;
    std::vector<Resolution> found;
    for (const LrTable* table : {&before, &after}) {
        const Grammar& grammar = table->grammar();
        for (const Resolution& entry : table->resolutions()) {
            if (seen.emplace(rule_key(grammar, entry.rule), grammar.name(entry.token), entry.outcome).second &&
                table != &before)
                found.push_back(entry);
        }
    }
    std::ranges::stable_sort(found, {}, [](const Resolution& entry) { return std::pair(entry.rule, entry.outcome); });
    return found;
}

std::size_t drop_known_losses(const LrTable& before, const Audit& known, const LrTable& after, Audit& audit) {
    const auto key_of = [](const LrTable& table, const LostSentence& lost) {
        Conflict cell{lost.state, lost.token, {lost.removed}};
        for (const RuleId rule : table.automaton().reduced_rules(lost.state))
            cell.actions.push_back(Action::reduce(rule));
        return conflict_key(table, cell, false);
    };
    const auto drop = [&](const std::vector<LostSentence>& old, std::vector<LostSentence>& own) {
        std::set<ConflictKey> keys;
        for (const LostSentence& lost : old) keys.insert(key_of(before, lost));
        return std::erase_if(own, [&](const LostSentence& lost) { return keys.contains(key_of(after, lost)); });
    };
    return drop(known.lost, audit.lost) + drop(known.intended, audit.intended);
}

}  // namespace viable
