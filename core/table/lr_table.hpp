// The ACTION and GOTO table: an automaton after precedence. Conflicts are data beside a table that still works.
// Rows are not stored; a cell is worked out when asked for. There are no default reductions.
#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "core/automaton/automaton.hpp"
#include "core/support/control.hpp"
#include "core/support/limits.hpp"

namespace viable {

struct Action {
    // `error` is an explicit one, from %nonassoc. Reducing rule 0 accepts; under the Bison convention entering the
    // accepting state does.
    enum class Kind { none, shift, reduce, error };
    Kind kind = Kind::none;
    StateId target;
    RuleId rule;

    static Action shift(StateId to) { return {Kind::shift, to, {}}; }
    static Action reduce(RuleId by) { return {Kind::reduce, {}, by}; }
    bool operator==(const Action&) const = default;
};

struct Cell {
    SymbolId token;
    Action action;
};

// One cell left with more than one action.
struct Conflict {
    StateId state;
    SymbolId token;
    std::vector<Action> actions;  // the shift first, then the rules ascending

    bool has_shift() const { return actions.front().kind == Action::Kind::shift; }
};

// Two actions for one cell, of which precedence chose one, or neither.
struct Resolution {
    enum class Outcome { shift, reduce, error };
    StateId state;
    SymbolId token;
    RuleId rule;
    Outcome outcome = Outcome::shift;
    RuleId rival;  // none if the rule met the shift; else the other rule, where a notation settles those too
};

class LrTable {
public:
    // Under the Bison convention this drops the states that precedence cuts off, and renumbers the rest.
    explicit LrTable(const Automaton& automaton, Control control = {});

    // With this table's state numbers. Its transitions and lookaheads are those before precedence, except that a
    // transition into a dropped state has no target.
    const Automaton& automaton() const { return automaton_; }
    const Grammar& grammar() const { return automaton_.grammar(); }
    Method method() const { return automaton_.method(); }
    std::size_t state_count() const { return automaton_.state_count(); }
    IdRange<StateId> states() const { return automaton_.states(); }

    // For people: its number, unless the states have been named.
    std::string state_name(StateId state) const { return names_.empty() ? std::to_string(state.value) : names_[state]; }
    bool has_state_names() const { return !names_.empty(); }
    void name_states(IdVector<StateId, std::string> names) { names_ = std::move(names); }

    // What the parser does: an error from %nonassoc, else the shift, else the lowest rule.
    Action action(StateId state, SymbolId token) const;
    // The token whose cell action(), actions() and row() use: itself or, where its own is empty, Lemon's fallback
    // or wildcard.
    SymbolId stand_in(StateId state, SymbolId token) const;
    // Every action that precedence left, in the order of Conflict::actions.
    std::vector<Action> actions(StateId state, SymbolId token) const;
    // The cells that are not empty, ascending by token.
    std::vector<Cell> row(StateId state) const;

    // These are as in Automaton, without what precedence removed.
    StateId successor(StateId state, SymbolId symbol) const;
    std::vector<Transition> transitions(StateId state) const;
    TokenSet shift_tokens(StateId state) const;
    std::span<const Reduction> reductions(StateId state) const { return reductions_[state.value]; }
    TokenSet error_tokens(StateId state) const { return sets_[errors_[state]]; }

    // Both ascending by state, then token.
    const std::vector<Conflict>& conflicts() const { return conflicts_; }
    const std::vector<Resolution>& resolutions() const { return resolutions_; }
    std::span<const Conflict> conflicts(StateId state) const;
    std::span<const Resolution> resolutions(StateId state) const;
    // The number of cells in which precedence settled something.
    std::size_t resolved_count() const;

    // The same table with the states that were dropped, in their old places. Null if there were none.
    std::shared_ptr<const LrTable> with_dropped_states(Control control = {}) const;

private:
    class Settler;
    enum class CutOff { kept, dropped };

    LrTable(Automaton automaton, CutOff cut_off, Control control);
    bool has_action(StateId state, SymbolId token) const;
    void drop_unreachable_states();

    Automaton automaton_;
    std::optional<Automaton> before_dropping_;
    SetPool sets_;
    IdVector<StateId, SetId> shifts_;  // none where precedence removed no shift
    IdVector<StateId, SetId> errors_;
    Jagged<Reduction> reductions_;
    std::vector<Conflict> conflicts_;
    std::vector<Resolution> resolutions_;
    IdVector<StateId, std::string> names_;
};

using LrTablePtr = std::shared_ptr<const LrTable>;

// Counted as %expect counts them: a cell with a shift and two rules is one of each.
struct ConflictCounts {
    std::size_t shift_reduce = 0;
    std::size_t reduce_reduce = 0;
};
ConflictCounts count_conflicts(const LrTable& table);

// For any method but LL(1), on a grammar whose start is productive. Reports the states built as its progress.
// Throws LimitExceeded past `max_states`, or past a limit of limits.hpp.
LrTablePtr build_lr_table(const GrammarPtr& grammar, Method method, std::size_t max_states = limits::default_states,
                          Control control = {});

}  // namespace viable
