// Inlining puts a choice off, but often not far enough, and it turns an ambiguity into a rule written twice. So this
// goes on rewriting at the conflicts that each step leaves.
#include <algorithm>

#include "core/explain/behaviour/behaviour_check.hpp"
#include "core/explain/fixes/list_rewrites.hpp"
#include "core/explain/fixes/rewrite_trail.hpp"
#include "core/table/reasons.hpp"

namespace viable {
namespace {

// Whether to inline all rules of a nonterminal, or just those in conflict.
enum class Grain { nonterminals, rules };

struct ChainStep {
    RuleChange change;
    bool regroups = false;  // it gives some input of today another tree
};

// Drops a rule in conflict that the others make redundant.
std::optional<ChainStep> dropping_a_suspect(const RewriteTrail& trail, const std::vector<Conflict>& targets,
                                            Trees trees, Control control) {
    constexpr std::size_t most_suspects = 8;
    std::vector<RuleId> suspects;
    for (const Conflict& conflict : targets) {
        for (auto action = conflict.actions.rbegin();
             action != conflict.actions.rend() && suspects.size() < most_suspects; ++action) {
            for (const ItemId item : items_behind(trail.table(), conflict.state, conflict.token, *action)) {
                const RuleId rule = trail.file().grammar().rule_of(item);
                if (suspects.size() == most_suspects || std::ranges::find(suspects, rule) != suspects.end()) continue;
                const bool is_dead = trail.is_dead(rule, control);
                if (!is_dead && trees == Trees::kept) continue;
                suspects.push_back(rule);
                if (auto change = dropping(trail.file(), rule, is_dead)) return ChainStep{std::move(*change), !is_dead};
            }
        }
    }
    return std::nullopt;
}

std::optional<RuleChange> next_rewrite(const EditableGrammar& file, const std::vector<Conflict>& targets, Grain grain) {
    const InlinePlaces places = return_places(*file.analysis.lr, targets);
    for (const Conflict& conflict : grain == Grain::rules ? std::span(targets) : std::span<const Conflict>()) {
        for (const Action& action : conflict.actions) {
            if (!action.rule.valid() || !places.contains(file.grammar().lhs(action.rule))) continue;
            if (auto change = pulling_out(file, action.rule)) return change;
        }
    }
    if (auto change = inlining(file, places)) return change;
    for (const auto& entry : places) {
        if (auto change = inlining(file, {entry})) return change;
    }
    return filling_list(file, targets);
}

std::optional<ChainStep> next_step(const RewriteTrail& trail, Grain grain, Trees trees, Control control) {
    const std::vector<Conflict>& targets = trail.targets();
    if (auto step = dropping_a_suspect(trail, targets, trees, control)) return step;
    if (auto change = next_rewrite(trail.file(), targets, grain)) return ChainStep{std::move(*change)};
    for (const Conflict& conflict : trees == Trees::any ? std::span(targets) : std::span<const Conflict>()) {
        if (auto change = deferring_list(trail.file(), trail.file().grammar().lhs(conflict.actions.back().rule)))
            return ChainStep{std::move(*change), true};
    }
    return std::nullopt;
}

// A chain that keeps the trees and one that need not are the same up to the first step that regroups, and share that
// part.
class Chain {
public:
    Chain(const FixRequest& request, Grain grain, Control control)
        : request_(request), grain_(grain), control_(control) {}

    void follow(Trees trees, std::vector<Proposal>& proposals) {
        const std::optional<RewriteTrail> fork = go_on(RewriteTrail(request_), trees, true);
        if (fork) go_on(*fork, Trees::kept, false);
        if (best_keeping_) proposals.push_back(best_keeping_->proposal(Proposal::Kind::rules));
        if (best_ && trees == Trees::any) proposals.push_back(best_->proposal(Proposal::Kind::rules));
    }

private:
    std::size_t conflicts_after(const std::optional<RewriteTrail>& trail) const {
        return trail ? trail->table().conflicts().size() : request_.analysis().conflict_count();
    }

    // Returns the trail as it was before the first step that regroups.
    std::optional<RewriteTrail> go_on(std::optional<RewriteTrail> trail, Trees trees, bool is_first) {
        const std::size_t most_steps = request_.grammar().rule_count() > 1'000 ? 6 : 20;
        std::optional<RewriteTrail> fork;
        while (trail->length() < most_steps && conflicts_after(trail) < 3 * conflicts_after({}) + 20) {
            std::optional<ChainStep> step = next_step(*trail, grain_, trees, control_);
            if (step && step->regroups && !fork) fork = trail;
            trail = step ? trail->then(std::move(step->change), control_) : std::nullopt;
            if (!trail) break;
            if (is_first && conflicts_after(trail) < conflicts_after(best_)) best_ = trail;
            if (fork || conflicts_after(trail) >= conflicts_after(best_keeping_)) continue;
            const auto unmet = request_.behaviour->needs(trail->table(), trail->lineage(), Needs::unmet, control_);
            if (!unmet || unmet->empty()) best_keeping_ = trail;
        }
        return fork;
    }

    const FixRequest& request_;
    Grain grain_;
    Control control_;
    std::optional<RewriteTrail> best_;
    std::optional<RewriteTrail> best_keeping_;
};

}  // namespace

std::vector<Proposal> propose_rewrite_chain(const FixRequest& request, Trees trees, Control control) {
    std::vector<Proposal> proposals;
    Chain(request, Grain::nonterminals, control).follow(trees, proposals);
    const auto ambiguous = [&](std::size_t index) { return request.explanations[index].verdict == Verdict::ambiguous; };
    const bool hopeful = !std::ranges::all_of(request.group.conflicts, ambiguous);
    if (hopeful || request.grammar().rule_count() < 500) Chain(request, Grain::rules, control).follow(trees, proposals);
    return proposals;
}

}  // namespace viable
