// Removes conflicts that precedence cannot reach, such as reduce/reduce conflicts, and keeps today's parser.
//
// The loser of such a conflict is an action that no input of today needs. Three moves get rid of one. A rule that is
// needed nowhere is dropped. Inlining splits a rule by its context, so that the part that loses becomes a rule of its
// own, or a shift. And an empty marker before a phrase moves the choice to the phrase's first token. What is then a
// shift/reduce conflict is settled by precedence, for the action that is needed.
#include <algorithm>
#include <map>

#include "core/explain/behaviour/behaviour_check.hpp"
#include "core/explain/fixes/needed_choices.hpp"
#include "core/table/reasons.hpp"

namespace viable {
namespace {

// A text on the way, and how far it is from the goal.
struct Attempt {
    RewriteTrail trail;
    NeededChoices choices;

    // Each step makes the fix harder to review, but a choice is often put off through a long chain of rules.
    std::pair<std::size_t, std::size_t> cost() const {
        std::set<std::vector<RuleId>> kinds;
        for (const Conflict& conflict : choices.open)
            kinds.insert({conflict.actions.front().rule, conflict.actions.back().rule});
        return {kinds.size() / 2 + trail.length() / 3, trail.file().grammar().rule_count()};
    }
};

class UnneededSearch {
public:
    UnneededSearch(const FixRequest& request, DeadRules dead_rules, std::size_t& analyses, Control control)
        : request_(request), dead_rules_(dead_rules), control_(control), analyses_left_(analyses) {}

    std::optional<RewriteTrail> run(const RewriteTrail& first) && {
        most_length_ = first.length() + most_steps;
        consider(first);
        while (!todo_.empty() && analyses_left_ > 0 && !is_solved_) {
            const auto cheapest = std::ranges::min_element(todo_, {}, &Attempt::cost);
            const Attempt attempt = std::move(*cheapest);
            todo_.erase(cheapest);
            expand(attempt);
        }
        return std::move(best_);
    }

private:
    static constexpr std::size_t most_steps = 9;

    std::optional<RewriteTrail> after(const RewriteTrail& trail, std::optional<RuleChange> change) {
        if (!change || analyses_left_ == 0 || is_solved_) return std::nullopt;
        if (!texts_.insert(apply_edits(trail.file().layout.text(), change->edits)).second) return std::nullopt;
        --analyses_left_;
        return trail.then(std::move(*change), control_);
    }

    // Drops the dead rules in the conflicts.
    std::optional<RuleChange> without_dead_rules(const RewriteTrail& trail,
                                                 const std::vector<Conflict>& conflicts) const {
        const Grammar& grammar = trail.file().grammar();
        std::set<RuleId> rules;
        for (const Conflict& conflict : conflicts) {
            for (const Action& action : conflict.actions) {
                for (const ItemId item : items_behind(trail.table(), conflict.state, conflict.token, action))
                    rules.insert(grammar.rule_of(item));
            }
        }
        std::erase_if(rules,
                      [&](RuleId rule) { return rule == Grammar::start_rule || !trail.is_dead(rule, control_); });
        return dropping_dead(trail.file(), rules);
    }

    void consider(RewriteTrail trail) {
        const auto prune = [&](const std::vector<Conflict>& conflicts) {
            auto pruned = after(trail, without_dead_rules(trail, conflicts));
            if (pruned) trail = std::move(*pruned);
            return pruned.has_value();
        };
        if (dead_rules_ == DeadRules::dropped) prune(trail.targets());
        auto choices = needed_choices(request_, trail, control_);
        if (choices && dead_rules_ == DeadRules::kept && prune(choices->open))
            choices = needed_choices(request_, trail, control_);
        if (!choices) return;
        Attempt attempt{std::move(trail), std::move(*choices)};
        offer(attempt);
        if (!attempt.choices.open.empty() && attempt.trail.length() < most_length_) todo_.push_back(std::move(attempt));
    }

    // The rules that rewriting made and that precedence leaves unused. Bison would warn of them.
    static std::set<RuleId> never_reduced(const RewriteTrail& trail) {
        const IdVector<RuleId, char> reduced = reduced_somewhere(trail.table());
        std::set<RuleId> rules;
        for (const RuleId rule : trail.file().grammar().rules()) {
            const Fragment& fragment = trail.lineage().fragment(rule);
            if (reduced[rule] == 0 && !fragment.empty() &&
                fragment != fragment_of(trail.lineage().before(), fragment.back().rule))
                rules.insert(rule);
        }
        return rules;
    }

    void offer(const Attempt& attempt) {
        if (attempt.trail.length() == 0 || attempt.choices.open.size() >= fewest_) return;
        std::optional<RewriteTrail> trail = attempt.trail;
        if (!attempt.choices.wishes.empty()) {
            auto edits = precedence_for(trail->file(), attempt.choices.wishes);
            if (edits) trail = trail->then({"Settle the rest by precedence", std::move(*edits)}, control_);
            if (!trail) return;
            if (auto unused = dropping_dead(trail->file(), never_reduced(*trail)))
                trail = trail->then(std::move(*unused), control_);
            if (!trail) return;
        }
        const std::size_t left = trail->targets().size();
        if (left >= fewest_ || trail->table().conflicts().size() >= request_.analysis().conflict_count()) return;
        const auto unmet = request_.behaviour->needs(trail->table(), trail->lineage(), Needs::unmet, control_);
        if (!unmet || !unmet->empty()) return;
        fewest_ = left;
        best_ = std::move(trail);
        is_solved_ = left == 0;
    }

    // The open conflicts with just the reductions that are needed, or just the others.
    static std::vector<Conflict> one_side(const Attempt& attempt, bool winners) {
        std::vector<Conflict> conflicts = attempt.choices.open;
        for (Conflict& conflict : conflicts) {
            const auto needed = attempt.choices.in(conflict.state, conflict.token);
            std::erase_if(conflict.actions, [&](const Action& action) {
                return !action.rule.valid() || (std::ranges::find(needed, action.rule) != needed.end()) != winners;
            });
        }
        return conflicts;
    }

    // Where a losing rule begins beside a rule that has already begun: the kernel items that lead to the loser, each
    // with a symbol that another kernel item reads there.
    static std::map<ItemId, SymbolId> partings(const LrTable& table, const std::vector<Conflict>& losers) {
        constexpr std::size_t most_places = 3;
        const Grammar& grammar = table.grammar();
        const PredecessorIndex predecessors(table);
        std::map<ItemId, SymbolId> places;
        for (const Conflict& conflict : losers) {
            for (const Action& action : conflict.actions) {
                const auto states = states_below(predecessors, conflict.state, grammar.rhs(action.rule).size());
                if (states.size() > most_places || grammar.rhs(action.rule).empty()) continue;
                const SymbolId first = grammar.rhs(action.rule).front();
                for (const StateId state : states) {
                    const auto kernel = table.automaton().kernel(state);
                    if (std::ranges::none_of(kernel, [&](ItemId item) { return grammar.after_dot(item) == first; }))
                        continue;
                    for (const ItemId item : kernel) {
                        const SymbolId next = grammar.after_dot(item);
                        if (next != first && grammar.is_nonterminal(next) && places.size() < most_places)
                            places.emplace(item, first);
                    }
                }
            }
        }
        return places;
    }

    void expand(const Attempt& attempt) {
        const EditableGrammar& file = attempt.trail.file();
        const LrTable& table = attempt.trail.table();
        const auto step = [&](std::optional<RuleChange> change) {
            if (auto next = after(attempt.trail, std::move(change))) consider(std::move(*next));
        };
        for (const auto& [place, kept_out] : partings(table, one_side(attempt, false)))
            step(guarding(file, place, kept_out));
        for (const bool winners : {false, true}) {
            const std::vector<Conflict> side = one_side(attempt, winners);
            step(inlining(file, return_places(table, side)));
            step(filling_list(file, side));
            const auto some =
                std::ranges::find_if(side, [](const Conflict& conflict) { return !conflict.actions.empty(); });
            if (some != side.end()) step(pulling_out(file, some->actions.front().rule));
        }
    }

    const FixRequest& request_;
    DeadRules dead_rules_;
    Control control_;
    std::size_t& analyses_left_;
    std::size_t most_length_ = 0;
    std::set<std::string> texts_;
    std::vector<Attempt> todo_;
    std::optional<RewriteTrail> best_;
    std::size_t fewest_ = request_.group.conflicts.size();
    bool is_solved_ = false;
};

}  // namespace

std::optional<RewriteTrail> without_losers(const FixRequest& request, const RewriteTrail& trail, DeadRules dead_rules,
                                           std::size_t& analyses, Control control) {
    return UnneededSearch(request, dead_rules, analyses, control).run(trail);
}

std::vector<Proposal> propose_removing_losers(const FixRequest& request, Control control) {
    // Without this fix the conflict may have none, so it gets a double share.
    std::size_t analyses = 2 * analyses_for(request);
    const auto trail = without_losers(request, RewriteTrail(request), DeadRules::dropped, analyses, control);
    if (!trail) return {};
    return {trail->proposal(Proposal::Kind::other)};
}

}  // namespace viable
