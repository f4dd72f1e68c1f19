#include <algorithm>

#include "core/explain/behaviour/behaviour_check.hpp"
#include "core/explain/fixes/proposal.hpp"
#include "core/explain/fixes/rewrites.hpp"

namespace viable {
namespace {

// In "e: e op e" the operators' precedence cannot act, since the rule holds none of them.
void add_operator_names(const Grammar& grammar, RuleId rule, InlinePlaces& places) {
    for (ItemId item = grammar.first_item(rule); item != grammar.last_item(rule); item = item.next()) {
        const auto rules = grammar.rules_of(grammar.after_dot(item));
        const auto is_operator = [&](RuleId choice) {
            return grammar.rhs(choice).size() == 1 && grammar.is_terminal(grammar.rhs(choice)[0]) &&
                   grammar.precedence(choice).level != 0;
        };
        if (!rules.empty() && std::all_of(rules.begin(), rules.end(), is_operator))
            places[grammar.after_dot(item)].insert(item);
    }
}

void add_proposal(std::optional<RuleChange> change, const char* reading, std::vector<Proposal>& proposals) {
    if (!change) return;
    proposals.push_back({Proposal::Kind::rules,
                         {std::move(change->title), reading, std::move(change->edits)},
                         std::move(change->notes.succession)});
    proposals.back().fix.warnings = std::move(change->notes.warnings);
}

}  // namespace

std::vector<Proposal> propose_inlining(const FixRequest& request) {
    constexpr std::size_t most_single_proposals = 3;
    constexpr const char* reading = "It picks no reading: the parser chooses later, when it has seen more.";
    // Inlining keeps the number of trees, so by itself it removes no ambiguity.
    std::vector<Conflict> unambiguous_so_far;
    for (const std::size_t index : request.group.conflicts) {
        if (request.explanations[index].verdict != Verdict::ambiguous)
            unambiguous_so_far.push_back(request.conflict(index));
    }
    InlinePlaces places = return_places(*request.analysis().lr, unambiguous_so_far);
    for (const std::size_t index : request.group.conflicts) {
        const Conflict& conflict = request.conflict(index);
        if (conflict.has_shift()) add_operator_names(request.grammar(), conflict.actions.back().rule, places);
    }
    std::vector<Proposal> proposals;
    for (const auto& entry : places) {
        if (proposals.size() < most_single_proposals) add_proposal(inlining(request.file, {entry}), reading, proposals);
    }
    if (places.size() > 1) add_proposal(inlining(request.file, places), reading, proposals);
    add_proposal(filling_list(request.file, unambiguous_so_far), reading, proposals);
    return proposals;
}

std::vector<Proposal> propose_dropping(const FixRequest& request, Control control) {
    constexpr std::size_t most_suspects = 10;
    std::vector<RuleId> suspects;
    for (const std::size_t index : request.group.conflicts) {
        const Explanation& explanation = request.explanations[index];
        if (explanation.verdict != Verdict::ambiguous) continue;
        // The reading that the parser does not take now is the one to lose.
        for (const Example* example : {&explanation.examples[1], &explanation.examples[0]}) {
            const auto nodes = example->tree.postorder(example->focus);
            for (auto node = nodes.rbegin(); node != nodes.rend() && suspects.size() < most_suspects; ++node) {
                const RuleId rule = example->tree[*node].rule;
                if (rule.valid() && std::find(suspects.begin(), suspects.end(), rule) == suspects.end())
                    suspects.push_back(rule);
            }
        }
    }
    std::vector<Proposal> proposals;
    for (const RuleId rule : suspects) {
        const bool is_dead = !request.behaviour->live(control).is_live(fragment_of(request.grammar(), rule));
        add_proposal(dropping(request.file, rule, is_dead),
                     "The other rules derive the same phrases, and their reading stays.", proposals);
    }
    return proposals;
}

std::vector<Proposal> propose_merging(const FixRequest& request) {
    std::vector<Conflict> conflicts;
    for (const std::size_t index : request.group.conflicts) conflicts.push_back(request.conflict(index));
    std::vector<Proposal> proposals;
    add_proposal(merging(request.file, conflicts),
                 "It picks no reading: the two have the same rules and the same actions.", proposals);
    return proposals;
}

}  // namespace viable
