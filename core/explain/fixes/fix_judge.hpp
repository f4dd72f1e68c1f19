// Applies a proposal, and finds out what it does to the conflicts, the language and the behaviour.
#pragma once

#include <optional>

#include "core/explain/behaviour/behaviour_check.hpp"
#include "core/explain/fixes/language_check.hpp"

namespace viable {

// Safe to use from any thread.
class FixJudge {
public:
    // Keeps a reference to the explainer, whose analysis has an LR table with conflicts.
    // A GLR parser, which `is_general`, takes every action at a conflict today.
    FixJudge(const Explainer& explainer, bool is_general);

    const BehaviourCheck& behaviour() const { return behaviour_; }

    // Fills in the effects of the proposal's fix, which gives `after`. The last three are as for LanguageCheck. False
    // if the fix must not be offered, since it seems to change the behaviour in a way that cannot be shown.
    bool judge(Proposal& proposal, const Analysis& after, const std::vector<Sentence>& examples, std::size_t effort,
               LossyCells* lossy, Control control) const;

private:
    // Those of the conflicts' rules that no accepted input uses today, since they lose.
    std::vector<RuleId> dead_losers(const std::vector<std::size_t>& conflicts, Control control) const;
    void warn_of_dead_rules(const Proposal& proposal, const Analysis& after, const Lineage& lineage, Fix& fix,
                            Control control) const;

    const Analysis& before_;
    BehaviourCheck behaviour_;
    LanguageCheck language_;
    bool is_general_;
};

// For a fix that gives an LL(1) grammar an LR method under which it has no conflicts.
void judge_from_top_down(const Analysis& before, const Analysis& after, Fix& fix);

// Applies the fix, lowers %expect, and fills in what it removes. None if that is nothing of the group, or the text no
// longer reads.
std::optional<Analysis> try_out(const FixRequest& request, Fix& fix, Control control);
// The edits that set %expect and %expect-rr, where the file has them, to the table's counts.
std::vector<TextEdit> expectation_updates(const Grammar& grammar, const LrTable& table);

}  // namespace viable
