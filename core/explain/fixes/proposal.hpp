// Fixes that may work. Each maker knows one kind; none of them has tried what it proposes.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "core/explain/behaviour/lineage.hpp"
#include "core/explain/fixes/fix.hpp"
#include "core/explain/fixes/rule_edits.hpp"
#include "core/explain/groups.hpp"

namespace viable {

class BehaviourCheck;

struct Proposal {
    enum class Kind {
        method,
        precedence,  // only settles cells that are conflicts now
        rules,       // the new rules derive the same sentences, by construction
        other,       // any other edit
    };
    Kind kind = Kind::rules;
    Fix fix;
    Succession succession;
    // It gives an operator that had no precedence its usual meaning, and so comes first even if today's differs.
    bool is_customary = false;
};

// `explanations` is by conflict, and filled at least for the group.
struct FixRequest {
    const Explainer& explainer;
    const EditableGrammar& file;
    const ConflictGroup& group;
    const std::vector<Explanation>& explanations;
    const BehaviourCheck* behaviour = nullptr;  // for the makers that keep today's parser

    const Analysis& analysis() const { return explainer.analysis(); }
    const Grammar& grammar() const { return *analysis().grammar; }
    const Conflict& conflict(std::size_t index) const { return analysis().lr->conflicts()[index]; }
};

// By precedence, for the conflicts that have a shift.
std::optional<Proposal> propose_preference(const FixRequest& request, bool shifts);
std::vector<Proposal> propose_operator_precedence(const FixRequest& request);
std::vector<Proposal> propose_inlining(const FixRequest& request);
std::vector<Proposal> propose_dropping(const FixRequest& request, Control control);
std::vector<Proposal> propose_reserving(const FixRequest& request, Control control);
std::vector<Proposal> propose_merging(const FixRequest& request);

// Whether to propose also chains that give some input of today another tree.
enum class Trees { kept, any };
std::vector<Proposal> propose_rewrite_chain(const FixRequest& request, Trees trees, Control control);
// Keeps the behaviour, and perhaps not the language.
std::vector<Proposal> propose_removing_losers(const FixRequest& request, Control control);

// Tries a proposal, and gives a sentence that it loses; none if it is good.
using LostSentenceOf = std::function<std::optional<std::vector<std::string>>(Proposal)>;
// Hands over proposals that keep the behaviour, until one keeps the language too. `lost` is a sentence that precedence
// loses.
void seek_keeping_both(const FixRequest& request, std::vector<std::string> lost, const LostSentenceOf& lost_by,
                       Control control);

// Has no table if the text no longer reads, or has another start symbol, as when its first rule is removed.
Analysis analyse_edited(const Analysis& before, const std::vector<TextEdit>& edits, Method method, Control control);
// The same, ready for the next edit; none if it has no table.
std::optional<EditableGrammar> read_edited(const Analysis& before, const std::vector<TextEdit>& edits, Control control);

// Sentences go from one text to another by their terminals' names. One that the grammar lacks is none.
std::vector<std::string> terminal_names(const Grammar& grammar, const Sentence& sentence);
Sentence sentence_named(const Grammar& grammar, const std::vector<std::string>& names);

// True unless a change has been found.
bool keeps_language(const Fix& fix);
bool keeps_behaviour(const Fix& fix);

// Whether it can be reviewed on one screen. Keeping the language is not worth more than that.
bool is_small(const Fix& fix);

// For each rule, whether precedence leaves some cell that reduces it.
IdVector<RuleId, char> reduced_somewhere(const LrTable& table);

// A conflict in words, since numbers change with the text.
std::string conflict_key(const LrTable& table, const Conflict& conflict);

}  // namespace viable
