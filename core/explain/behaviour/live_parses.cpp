#include "core/explain/behaviour/live_parses.hpp"

#include <algorithm>
#include <cassert>
#include <deque>

#include "core/support/pair_numbers.hpp"

namespace viable {
namespace {

// First in, first out, and each at most once at a time.
template <class Id>
class Agenda {
public:
    explicit Agenda(std::size_t count) : waiting_(count, 0) {}

    bool empty() const { return queue_.empty(); }
    void add(Id id) {
        if (std::exchange(waiting_[id], 1) == 0) queue_.push_back(id);
    }
    Id take() {
        const Id id = queue_.front();
        queue_.pop_front();
        waiting_[id] = 0;
        return id;
    }

private:
    std::deque<Id> queue_;
    IdVector<Id, char> waiting_;
};

}  // namespace

bool has_stand_ins(const Grammar& grammar) {
    return !grammar.draft().fallbacks.empty() || grammar.wildcard().valid();
}

LiveParses::LiveParses(const LrTable& table, Control control)
    : table_(table), gotos_on_(table.grammar().symbol_count()), is_coarse_(has_stand_ins(table.grammar())) {
    const Grammar& grammar = table.grammar();
    TokenBuffer tokens(grammar.terminal_count());
    for (const SymbolId token : grammar.terminals()) tokens.add(token);
    all_ = sets_.intern(tokens.view());
    for (const RuleId rule : grammar.rules()) rules_.push_back(fragment_of(grammar, rule));
    gotos_on_[grammar.accept_symbol()].push_back(gotos_.add({Automaton::start_state, grammar.accept_symbol()}));
    for (const StateId state : table.states()) {
        first_goto_.push_back(static_cast<std::uint32_t>(gotos_.size()));
        for (const Transition& move : table.automaton().gotos(state))
            gotos_on_[move.symbol].push_back(gotos_.add({state, move.symbol}));
    }
    constexpr std::size_t most_moves = 40'000'000;
    Budget budget(most_moves, control);
    try {
        if (!is_coarse_) find_phrases(budget);
        if (!is_coarse_) find_follows(budget);
    } catch (const Budget::Exceeded&) {
        is_coarse_ = true;
    }
    if (!is_coarse_) return;
    for (Goto& entry : gotos_) entry.begins = entry.ends = entry.follows = all_;
}

LiveParses::GotoId LiveParses::goto_of(StateId state, SymbolId symbol) const {
    if (symbol == table_.grammar().accept_symbol()) return whole_input;
    const auto moves = table_.automaton().gotos(state);
    const auto found = std::ranges::lower_bound(moves, symbol, {}, &Transition::symbol);
    if (found == moves.end() || found->symbol != symbol) return {};
    return GotoId(first_goto_[state] + static_cast<std::size_t>(found - moves.begin()));
}

void LiveParses::keep_where_reduced(StateId state, RuleId rule, TokenBuffer& tokens) const {
    if (rule == Grammar::start_rule) return;
    const auto reductions = table_.reductions(state);
    const auto found = std::ranges::find(reductions, rule, &Reduction::rule);
    if (found == reductions.end()) return tokens.clear();
    if (is_coarse_) tokens.add(sets_[all_]);
    tokens.keep(found->lookahead);
    tokens.remove(table_.error_tokens(state));
    for (const Conflict& conflict : table_.conflicts(state)) {
        if (conflict.actions.front().rule != rule) tokens.remove(conflict.token);
    }
    // A token that is reduced on as one terminal may then be shifted as another.
    if (is_coarse_ && !tokens.empty()) tokens.add(sets_[all_]);
}

// Finds the tokens that the moves so far allow to be next. False if the parser cannot make all the moves.
bool LiveParses::forward(StateId state, const Fragment& fragment, Walk& walk) const {
    const Grammar& grammar = table_.grammar();
    while (walk.next.size() <= fragment.size()) walk.next.emplace_back(grammar.terminal_count());
    walk.stack.assign(1, state);
    walk.gotos.clear();
    walk.next[0].assign(sets_[all_]);
    for (std::size_t at = 0; at < fragment.size(); ++at) {
        const auto [leaf, rule] = fragment[at];
        const TokenBuffer& before = walk.next[at];
        TokenBuffer& after = walk.next[at + 1];
        walk.gotos.push_back(grammar.is_nonterminal(leaf) ? goto_of(walk.stack.back(), leaf) : GotoId());
        if (rule.valid()) {
            after.assign(before.view());
            keep_where_reduced(walk.stack.back(), rule, after);
            walk.stack.resize(walk.stack.size() - grammar.rhs(rule).size());
        } else if (grammar.is_terminal(leaf)) {
            after.assign(before.contains(leaf) ? sets_[all_] : TokenSet());
        } else {
            if (!walk.gotos.back().valid()) return false;
            const Goto& phrase = gotos_[walk.gotos.back()];
            after.assign(before.view().intersects(sets_[phrase.begins]) ? sets_[phrase.ends] : TokenSet());
        }
        if (after.empty()) return false;
        if (at + 1 == fragment.size()) break;
        walk.stack.push_back(table_.successor(walk.stack.back(), rule.valid() ? grammar.lhs(rule) : leaf));
        if (!walk.stack.back().valid()) return false;
    }
    return true;
}

// After forward(): narrows its sets to the tokens with which the later moves can go on.
bool LiveParses::backward(const Fragment& fragment, SetId follows, Walk& walk) const {
    walk.next[fragment.size()].keep(sets_[follows]);
    if (walk.next[fragment.size()].empty()) return false;
    for (std::size_t at = fragment.size(); at-- > 0;) {
        if (fragment[at].rule.valid()) {
            walk.next[at].assign(walk.next[at + 1].view());
        } else if (walk.gotos[at].valid()) {
            walk.next[at].keep(sets_[gotos_[walk.gotos[at]].begins]);
        } else {
            walk.next[at].clear();
            walk.next[at].add(fragment[at].leaf);
        }
        assert(!walk.next[at].empty());
    }
    return true;
}

bool LiveParses::grow(SetId& set, TokenSet more) {
    if (more.subset_of(sets_[set])) return false;
    TokenBuffer both(table_.grammar().terminal_count());
    both.add(sets_[set]);
    both.add(more);
    set = sets_.intern(both.view());
    return true;
}

void LiveParses::find_phrases(Budget& budget) {
    const Grammar& grammar = table_.grammar();
    Agenda<GotoId> agenda(gotos_.size());
    IdVector<GotoId, std::vector<GotoId>> readers(gotos_.size());
    PairNumbers known_readers;
    Walk walk;
    TokenBuffer begins(grammar.terminal_count());
    TokenBuffer ends(grammar.terminal_count());
    for (agenda.add(whole_input); !agenda.empty();) {
        const GotoId id = agenda.take();
        begins.clear();
        ends.clear();
        for (const RuleId rule : grammar.useful_rules_of(gotos_[id].symbol)) {
            const Fragment& fragment = rules_[rule];
            if (forward(gotos_[id].state, fragment, walk) && backward(fragment, all_, walk)) {
                begins.add(walk.next[0].view());
                ends.add(walk.next[fragment.size()].view());
            }
            budget.charge(walk.gotos.size());
            for (const GotoId read : walk.gotos) {
                if (!read.valid() || !known_readers.insert(read, id).second) continue;
                if (readers[read].empty()) agenda.add(read);
                readers[read].push_back(id);
            }
        }
        const bool has_new_beginning = grow(gotos_[id].begins, begins.view());
        if (!grow(gotos_[id].ends, ends.view()) && !has_new_beginning) continue;
        for (const GotoId reader : readers[id]) agenda.add(reader);
    }
}

void LiveParses::find_follows(Budget& budget) {
    const Grammar& grammar = table_.grammar();
    Agenda<GotoId> agenda(gotos_.size());
    Walk walk;
    gotos_[whole_input].follows = sets_.singleton(Grammar::end_symbol);
    for (agenda.add(whole_input); !agenda.empty();) {
        const GotoId id = agenda.take();
        for (const RuleId rule : grammar.useful_rules_of(gotos_[id].symbol)) {
            if (std::ranges::none_of(grammar.rhs(rule), [&](SymbolId part) { return grammar.is_nonterminal(part); }))
                continue;
            const Fragment& fragment = rules_[rule];
            budget.charge(fragment.size());
            if (!is_live_at(id, fragment, walk)) continue;
            for (std::size_t at = 0; at < fragment.size(); ++at) {
                const GotoId read = walk.gotos[at];
                if (read.valid() && grow(gotos_[read].follows, walk.next[at + 1].view())) agenda.add(read);
            }
        }
    }
}

bool LiveParses::is_live_at(GotoId id, const Fragment& fragment, Walk& walk) const {
    return forward(gotos_[id].state, fragment, walk) && backward(fragment, gotos_[id].follows, walk);
}

bool LiveParses::is_live(const Fragment& fragment) const {
    Walk walk;
    return std::ranges::any_of(gotos_on_[table_.grammar().lhs(fragment.back().rule)],
                               [&](GotoId id) { return is_live_at(id, fragment, walk); });
}

std::vector<TokenBuffer> LiveParses::lookaheads(StateId state, const Fragment& fragment) const {
    const GotoId id = goto_of(state, table_.grammar().lhs(fragment.back().rule));
    Walk walk;
    if (!id.valid() || !is_live_at(id, fragment, walk)) return {};
    return std::move(walk.next);
}

std::vector<StateId> LiveParses::live_states(const Fragment& fragment) const {
    std::vector<StateId> states;
    Walk walk;
    for (const GotoId id : gotos_on_[table_.grammar().lhs(fragment.back().rule)]) {
        if (is_live_at(id, fragment, walk)) states.push_back(gotos_[id].state);
    }
    return states;
}

}  // namespace viable
