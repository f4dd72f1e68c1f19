#include "core/table/lr_table.hpp"

#include <algorithm>

#include "core/automaton/build.hpp"
#include "core/automaton/contest.hpp"
#include "core/automaton/numbering.hpp"

namespace viable {
namespace {

template <class Entry>
std::span<const Entry> entries_of(const std::vector<Entry>& entries, StateId state) {
    const auto first =
        std::partition_point(entries.begin(), entries.end(), [&](const Entry& entry) { return entry.state < state; });
    return {first,
            std::partition_point(first, entries.end(), [&](const Entry& entry) { return entry.state == state; })};
}

Resolution::Outcome outcome_of(Winner winner) {
    if (winner == Winner::neither) return Resolution::Outcome::error;
    return winner == Winner::shift ? Resolution::Outcome::shift : Resolution::Outcome::reduce;
}

}  // namespace

LrTable::LrTable(Automaton automaton) : automaton_(std::move(automaton)) {
    settle();
    if (grammar().convention() == Convention::bison && !grammar().draft().keep_unreachable_states)
        drop_unreachable_states();
}

void LrTable::settle() {
    shifts_.assign(state_count(), SetId());
    errors_.assign(state_count(), SetPool::empty_set);
    reductions_ = {};
    reductions_.reserve(state_count(), state_count());
    conflicts_.clear();
    resolutions_.clear();
    TokenBuffer contested(grammar().terminal_count());
    TokenBuffer scratch(grammar().terminal_count());
    std::vector<Reduction> reductions;
    for (const StateId state : states()) {
        reductions.clear();
        for (const RuleId rule : automaton_.reduced_rules(state)) {
            reductions.push_back({rule, automaton_.reduction_lookahead(state, rule)});
        }
        find_contested(automaton_, state, contested, scratch);
        if (!contested.empty()) settle_state(state, contested.view(), reductions);
        reductions_.add_row(reductions);
    }
}

void LrTable::settle_state(StateId state, TokenSet contested, std::vector<Reduction>& reductions) {
    TokenBuffer shifts(grammar().terminal_count());
    TokenBuffer errors(grammar().terminal_count());
    shifts.assign(automaton_.shift_tokens(state));
    std::vector<std::pair<RuleId, SymbolId>> lost;
    Contest contest;
    std::vector<RuleId> entrants;
    for (const SymbolId token : contested) {
        entrants.clear();
        for (const Reduction& reduction : reductions) {
            if (reduction.lookahead.contains(token)) entrants.push_back(reduction.rule);
        }
        contest.shift = shifts.contains(token);
        contest.rules = entrants;
        contest.settle(grammar(), token);

        for (const Ruling& ruling : contest.rulings) {
            resolutions_.push_back({state, token, ruling.rule, outcome_of(ruling.winner), ruling.rival});
        }
        for (const RuleId rule : entrants) {
            if (!std::binary_search(contest.rules.begin(), contest.rules.end(), rule)) lost.emplace_back(rule, token);
        }
        if (!contest.shift) shifts.remove(token);
        if (contest.error) errors.add(token);
        if (contest.rules.size() + (contest.shift ? 1 : 0) < 2) continue;
        Conflict& conflict = conflicts_.emplace_back(Conflict{state, token});
        conflict.actions.reserve(contest.rules.size() + 1);
        if (contest.shift) conflict.actions.push_back(Action::shift(automaton_.successor(state, token)));
        for (const RuleId rule : contest.rules) conflict.actions.push_back(Action::reduce(rule));
    }
    if (shifts.view() != automaton_.shift_tokens(state)) shifts_[state] = sets_.intern(shifts.view());
    errors_[state] = sets_.intern(errors.view());

    if (lost.empty()) return;
    TokenBuffer kept(grammar().terminal_count());
    for (Reduction& reduction : reductions) {
        kept.assign(reduction.lookahead);
        for (const auto& [rule, token] : lost) {
            if (rule == reduction.rule) kept.remove(token);
        }
        reduction.lookahead = sets_[sets_.intern(kept.view())];
    }
}

void LrTable::drop_unreachable_states() {
    if (std::none_of(shifts_.begin(), shifts_.end(), [](SetId changed) { return changed.valid(); })) return;
    const auto kept =
        reachable_states(*automaton_.cores(), *automaton_.links(), [&](StateId state) { return shift_tokens(state); });
    if (kept.size() == state_count()) return;
    automaton_ = renumbered(automaton_, kept);
    settle();
}

Action LrTable::action(StateId state, SymbolId token) const {
    if (error_tokens(state).contains(token)) return {Action::Kind::error};
    if (shift_tokens(state).contains(token)) return Action::shift(automaton_.successor(state, token));
    for (const Reduction& reduction : reductions(state)) {
        if (reduction.lookahead.contains(token)) return Action::reduce(reduction.rule);
    }
    return {};
}

std::vector<Action> LrTable::actions(StateId state, SymbolId token) const {
    std::vector<Action> found;
    if (shift_tokens(state).contains(token)) found.push_back(Action::shift(automaton_.successor(state, token)));
    for (const Reduction& reduction : reductions(state)) {
        if (reduction.lookahead.contains(token)) found.push_back(Action::reduce(reduction.rule));
    }
    return found;
}

std::vector<Cell> LrTable::row(StateId state) const {
    TokenBuffer filled(grammar().terminal_count());
    filled.assign(shift_tokens(state));
    filled.add(error_tokens(state));
    for (const Reduction& reduction : reductions(state)) filled.add(reduction.lookahead);
    const std::vector<Transition> moves = transitions(state);
    auto move = moves.begin();
    std::vector<Cell> cells;
    for (const SymbolId token : filled.view()) {
        const bool shifts = move != moves.end() && move->symbol == token;
        cells.push_back({token, shifts ? Action::shift((move++)->target) : action(state, token)});
    }
    return cells;
}

StateId LrTable::successor(StateId state, SymbolId symbol) const {
    if (grammar().is_terminal(symbol) && !shift_tokens(state).contains(symbol)) return {};
    return automaton_.successor(state, symbol);
}

std::vector<Transition> LrTable::transitions(StateId state) const {
    std::vector<Transition> moves = automaton_.transitions(state);
    if (shifts_[state].valid()) {
        const TokenSet kept = shift_tokens(state);
        std::erase_if(
            moves, [&](Transition move) { return grammar().is_terminal(move.symbol) && !kept.contains(move.symbol); });
    }
    return moves;
}

TokenSet LrTable::shift_tokens(StateId state) const {
    return shifts_[state].valid() ? sets_[shifts_[state]] : automaton_.shift_tokens(state);
}

std::span<const Conflict> LrTable::conflicts(StateId state) const {
    return entries_of(conflicts_, state);
}

std::span<const Resolution> LrTable::resolutions(StateId state) const {
    return entries_of(resolutions_, state);
}

std::size_t LrTable::resolved_count() const {
    std::size_t cells = 0;
    const Resolution* previous = nullptr;
    for (const Resolution& entry : resolutions_) {
        if (previous == nullptr || previous->state != entry.state || previous->token != entry.token) ++cells;
        previous = &entry;
    }
    return cells;
}

LrTablePtr build_lr_table(const GrammarPtr& grammar, Method method, std::size_t max_states, Control control) {
    return std::make_shared<LrTable>(build_automaton(grammar, {method, max_states, control}));
}

}  // namespace viable
