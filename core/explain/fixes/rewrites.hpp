// Rewrites that keep the language by construction, aimed at given conflicts.
#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "core/explain/fixes/rule_edits.hpp"
#include "core/table/analysis.hpp"
#include "core/table/predecessor_index.hpp"

namespace viable {

struct RuleChange {
    std::string title;
    std::vector<TextEdit> edits;
    EditNotes notes;
};

// For some nonterminals, the items with the dot before them at which to inline them.
using InlinePlaces = std::map<SymbolId, std::set<ItemId>>;

// The states that can lie so deep under `top` on the stack.
std::set<StateId> states_below(const PredecessorIndex& predecessors, StateId top, std::size_t depth);

// What to do with a nonterminal that refers to itself. Inlined in other rules, it stays, but the outermost phrase is
// written out.
enum class Recursion { passed_over, unrolled };
// The uses to which the conflicts' reductions can return.
InlinePlaces return_places(const LrTable& table, const std::vector<Conflict>& conflicts,
                           Recursion recursion = Recursion::passed_over);
std::optional<RuleChange> inlining(const EditableGrammar& file, const InlinePlaces& places);
// For a list that may be empty, where one of the conflicts reduces its empty rule: makes it a list of one or more.
std::optional<RuleChange> filling_list(const EditableGrammar& file, const std::vector<Conflict>& conflicts);
// Inlines one rule alone, at every use of its nonterminal.
std::optional<RuleChange> pulling_out(const EditableGrammar& file, RuleId rule);
// None unless the other rules derive the rule's right side from its left side, so that it adds trees but no sentences.
// If the rule is dead, its action goes with it; otherwise it must have none.
std::optional<RuleChange> dropping(const EditableGrammar& file, RuleId rule, bool is_dead);
// For two nonterminals that one of the conflicts reduces to, and that have the same rules.
std::optional<RuleChange> merging(const EditableGrammar& file, const std::vector<Conflict>& conflicts);

// These two may change the language.
std::optional<RuleChange> dropping_dead(const EditableGrammar& file, const std::set<RuleId>& rules);
// Puts an empty marker at the dot, so that precedence can keep the next phrase from beginning as `kept_out` does.
std::optional<RuleChange> guarding(const EditableGrammar& file, ItemId place, SymbolId kept_out);

}  // namespace viable
