#include "core/explain/fixes/needed_choices.hpp"

#include <algorithm>

#include "core/explain/behaviour/behaviour_check.hpp"

namespace viable {

std::span<const RuleId> NeededChoices::in(StateId state, SymbolId token) const {
    const auto found = by_cell.find({state, token});
    return found == by_cell.end() ? std::span<const RuleId>() : found->second;
}

std::optional<NeededChoices> needed_choices(const FixRequest& request, const RewriteTrail& trail, Control control) {
    const auto needs = request.behaviour->needs(trail.table(), trail.lineage(), Needs::of_conflicts_too, control);
    if (!needs) return std::nullopt;
    NeededChoices choices;
    for (const Need& need : *needs) {
        const std::vector<Action> actions = trail.table().actions(need.state, need.token);
        if (actions.size() < 2 || std::ranges::count(actions, need.action.rule, &Action::rule) == 0)
            return std::nullopt;
        choices.by_cell[{need.state, need.token}].push_back(need.action.rule);
    }
    for (const Conflict& conflict : trail.targets()) {
        const auto needed = choices.in(conflict.state, conflict.token);
        const RuleId winner = needed.empty() ? RuleId() : needed.front();
        // Bison holds each rule against the shift in turn, so only the last can win without a rival.
        if (!conflict.has_shift() || needed.size() > 1 || conflict.token == Grammar::end_symbol ||
            (winner.valid() && winner != conflict.actions.back().rule)) {
            choices.open.push_back(conflict);
            continue;
        }
        for (const Action& action : std::span(conflict.actions).subspan(1))
            choices.wishes.push_back({action.rule, conflict.token, action.rule != winner});
    }
    return choices;
}

std::size_t analyses_for(const FixRequest& request) {
    constexpr std::size_t for_all = 45'000;
    const std::size_t size = request.grammar().item_count() + request.analysis().lr->state_count();
    // A tiny grammar has few places to rewrite, and more steps would only unroll its loops.
    return std::clamp<std::size_t>(std::min(for_all / size, 4 * request.grammar().rule_count()), 16, 150);
}

}  // namespace viable
