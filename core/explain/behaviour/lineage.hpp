// How the rules of an edited grammar stand to the old ones. Each new rule stands for a piece of an old tree.
//
// Inlining "o: X" in "s: o Y" gives "s: X Y", which stands for the fragment "X, reduce o → X, Y, reduce s → o Y".
// Two parsers behave alike on an input if putting its fragment for each rule of the new tree gives the old tree.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "core/grammar/grammar.hpp"

namespace viable {

// A move of the old parser: it reads a whole symbol, or it reduces a rule.
struct FragmentMove {
    SymbolId leaf;
    RuleId rule;

    bool operator==(const FragmentMove&) const = default;
};
// In postfix order, so the root's rule comes last. A mid-rule action is a reduction, and never a leaf.
using Fragment = std::vector<FragmentMove>;

// In the order of the file. That of their numbers may differ, since Bison numbers useless rules last.
std::vector<RuleId> rules_as_written(const Grammar& grammar, SymbolId symbol);
Fragment fragment_of(const Grammar& grammar, RuleId rule);
// Puts `inner` in the place of a leaf. They count from 0.
Fragment grafted(const Fragment& host, std::size_t leaf, const Fragment& inner);

// What an edit says of itself, in the old grammar's numbers. Of the rest, rules that are spelt alike are the same.
struct Succession {
    // For a nonterminal's name in the new text, the fragment of each of its rules as they are written.
    std::map<std::string, std::vector<Fragment>> rules;
    std::vector<Fragment> lost;  // old trees that hold one of these have no new tree
    // A rule of a nonterminal that was merged into its twin, and the rule with the same action there.
    std::map<RuleId, RuleId> twins;
    bool loses_others = false;  // trees that `lost` does not list, so that only a search can compare the parsers
};

class Lineage {
public:
    // Keeps references to the grammars.
    Lineage(const Grammar& before, const Grammar& after, const Succession& succession = {});

    const Grammar& before() const { return before_; }
    const Grammar& after() const { return after_; }
    // Its leaves go with the symbols of the rule that are not markers. Empty if its descent is not known.
    const Fragment& fragment(RuleId new_rule) const { return fragments_[new_rule]; }
    // Whether a new nonterminal only derives ε, and stands for nothing: a mid-rule action, or one that the edit made
    // up.
    bool is_marker(SymbolId new_symbol) const { return is_marker_[new_symbol] != 0; }
    // The new rules that have no fragment, but for mid-rule actions. Ascending.
    std::vector<RuleId> rules_without_descent() const;
    const std::vector<Fragment>& lost() const { return lost_; }
    // The old rule, or the twin that takes its place.
    RuleId twin_of(RuleId old_rule) const;
    bool has_twins() const { return !twins_.empty(); }
    // Whether the descent of every new rule is known, and every lost tree.
    bool is_complete() const { return is_complete_; }
    // Whether both grammars have just the same rules.
    bool is_identity() const { return is_identity_; }

    // The terminal of the same name in the other grammar; may be none.
    SymbolId new_token(SymbolId old_token) const { return new_tokens_[old_token]; }
    SymbolId old_token(SymbolId new_token) const { return old_tokens_[new_token]; }

    // This edit and then another, whose numbers are those of after(), as one.
    Succession followed_by(const Succession& next) const;

private:
    void match_by_text(SymbolId new_symbol, SymbolId old_symbol);
    bool fits(RuleId new_rule, const Fragment& fragment) const;
    Fragment in_old_terms(const Fragment& fragment) const;

    const Grammar& before_;
    const Grammar& after_;
    IdVector<RuleId, Fragment> fragments_;
    IdVector<SymbolId, char> is_marker_;
    IdVector<SymbolId, SymbolId> new_tokens_;
    IdVector<SymbolId, SymbolId> old_tokens_;
    std::vector<Fragment> lost_;
    std::map<RuleId, RuleId> twins_;
    bool is_complete_ = true;
    bool is_identity_ = true;
};

// For each terminal of one grammar, the other's of the same name.
IdVector<SymbolId, SymbolId> same_terminals(const Grammar& from, const Grammar& to);
// None if the other grammar lacks one of the terminals.
std::optional<Sentence> translated(const Sentence& sentence, const IdVector<SymbolId, SymbolId>& same);

}  // namespace viable
