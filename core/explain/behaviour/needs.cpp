#include "core/explain/behaviour/needs.hpp"

#include <algorithm>
#include <cassert>
#include <set>
#include <tuple>

#include "core/support/pair_numbers.hpp"

namespace viable {
namespace {

// A table works out each successor when asked, and the walk asks for most of them many times.
class SuccessorMemo {
public:
    explicit SuccessorMemo(const LrTable& table)
        : table_(table), width_(table.grammar().symbol_count()), has_row_(table.state_count(), 0) {
        constexpr std::size_t most_cells = 2'000'000;
        if (table.state_count() * width_ <= most_cells) known_.resize(table.state_count() * width_);
    }

    StateId operator()(StateId state, SymbolId symbol) {
        if (known_.empty()) return table_.successor(state, symbol);
        StateId* row = &known_[state.value * width_];
        // A whole row costs little more than one shift.
        if (std::exchange(has_row_[state], 1) == 0) {
            for (const Transition& move : table_.transitions(state)) row[move.symbol.value] = move.target;
        }
        return row[symbol.value];
    }

private:
    const LrTable& table_;
    std::size_t width_;
    IdVector<StateId, char> has_row_;
    std::vector<StateId> known_;
};

class NeedFinder {
public:
    NeedFinder(const LrTable& before, const LrTable& after, const Lineage& lineage,
               const std::function<const LiveParses&()>& live, Needs wanted)
        : before_(before),
          after_(after),
          old_successor_(before),
          successor_(after),
          lineage_(lineage),
          live_(live),
          wanted_(wanted),
          disputed_(after.state_count()),
          is_hot_(after.grammar().rule_count(), 0),
          entered_(after.state_count()) {
        find_disputes();
    }

    std::vector<Need> run(Budget& budget) && {
        const Grammar& grammar = after_.grammar();
        enter({Automaton::start_state, Automaton::start_state, grammar.accept_symbol()});
        for (here_ = 0; here_ < contexts_.size(); ++here_) {
            for (const RuleId rule : grammar.useful_rules_of(contexts_[here_].symbol)) {
                if (is_hot_[rule] == 0 || lineage_.fragment(rule).empty()) continue;
                budget.charge(lineage_.fragment(rule).size());
                walk(rule);
            }
        }
        return std::move(needs_);
    }

private:
    // Both parsers are about to read a phrase of a new nonterminal.
    struct Context {
        StateId state;
        StateId old_state;
        SymbolId symbol;
        // How they came there: by so many moves of a rule's fragment, from an earlier context.
        std::size_t parent = 0;
        RuleId rule;
        std::size_t moves = 0;
    };

    // A rule is hot if a phrase of it can meet a dispute. Most rules of a large grammar are a keyword alone, and are
    // not.
    void find_disputes() {
        const Grammar& grammar = after_.grammar();
        TokenBuffer tokens(grammar.terminal_count());
        const auto add = [&](StateId state, SymbolId token) {
            if (std::ranges::find(disputed_[state], token) == disputed_[state].end()) disputed_[state].push_back(token);
            tokens.add(token);
            for (const RuleId rule : after_.automaton().reduced_rules(state)) is_hot_[rule] = 1;
        };
        for (const Conflict& conflict : after_.conflicts()) add(conflict.state, conflict.token);
        for (const Resolution& resolution : after_.resolutions()) add(resolution.state, resolution.token);
        IdVector<SymbolId, char> matters(grammar.symbol_count(), 0);
        for (const SymbolId token : tokens.view()) matters[token] = 1;
        for (bool grew = true; std::exchange(grew, false);) {
            for (const RuleId rule : grammar.rules()) {
                if (std::ranges::any_of(grammar.rhs(rule), [&](SymbolId symbol) { return matters[symbol] != 0; }))
                    is_hot_[rule] = 1;
                if (is_hot_[rule] != 0 && std::exchange(matters[grammar.lhs(rule)], 1) == 0) grew = true;
            }
        }
    }

    void enter(const Context& context) {
        // A new state nearly always pairs with one old state, and has few gotos.
        auto& known = entered_[context.state];
        const std::uint64_t key = pair_key(context.old_state, context.symbol);
        if (std::ranges::find(known, key) != known.end()) return;
        known.push_back(key);
        contexts_.push_back(context);
    }

    // Fills in the old state before each move. False if the old table cannot make them all.
    bool walk_old(const Fragment& fragment) {
        const Grammar& grammar = before_.grammar();
        stack_.assign(1, contexts_[here_].old_state);
        old_states_ = stack_;
        for (const auto& [leaf, rule] : std::span(fragment).first(fragment.size() - 1)) {
            if (rule.valid()) stack_.resize(stack_.size() - grammar.rhs(rule).size());
            stack_.push_back(old_successor_(stack_.back(), rule.valid() ? grammar.lhs(rule) : leaf));
            if (!stack_.back().valid()) return false;
            old_states_.push_back(stack_.back());
        }
        return true;
    }

    void walk(RuleId rule) {
        const Grammar& grammar = after_.grammar();
        const Fragment& fragment = lineage_.fragment(rule);
        if (!walk_old(fragment)) return;
        rule_ = rule;
        lookaheads_.reset();
        StateId state = contexts_[here_].state;
        std::size_t move = 0;  // the first that comes after the symbols read so far
        for (const SymbolId symbol : grammar.rhs(rule)) {
            if (lineage_.is_marker(symbol)) {
                reduce(state, grammar.rules_of(symbol).front(), move);
            } else {
                std::size_t leaf = move;
                while (!fragment[leaf].leaf.valid()) ++leaf;
                if (grammar.is_nonterminal(symbol)) {
                    enter({state, old_states_[leaf], symbol, here_, rule, leaf});
                } else if (std::ranges::find(disputed_[state], symbol) != disputed_[state].end()) {
                    consider(state, symbol, Action::shift({}), move);
                }
                move = leaf + 1;
            }
            state = successor_(state, symbol);
            if (!state.valid()) return;
        }
        if (rule != Grammar::start_rule || grammar.convention() != Convention::bison) reduce(state, rule, move);
    }

    void reduce(StateId state, RuleId rule, std::size_t move) {
        for (const SymbolId token : disputed_[state]) consider(state, token, Action::reduce(rule), move);
    }

    // Whether the old table, with the token next, makes the moves from this one up to the next leaf.
    bool old_table_goes_on(std::size_t move, SymbolId token) const {
        const Fragment& fragment = lineage_.fragment(rule_);
        for (; move < fragment.size(); ++move) {
            const Action action = before_.action(old_states_[move], token);
            if (fragment[move].leaf.valid()) {
                return before_.grammar().is_terminal(fragment[move].leaf) ? token == fragment[move].leaf
                                                                          : action.kind != Action::Kind::none;
            }
            if (action.rule != fragment[move].rule) return false;
        }
        return true;
    }

    void consider(StateId state, SymbolId token, Action action, std::size_t move) {
        const Action taken = after_.action(state, token);
        const bool is_met = taken.kind == action.kind && taken.rule == action.rule;
        if (is_met && (wanted_ == Needs::unmet || after_.actions(state, token).size() < 2)) return;
        const SymbolId old_token = lineage_.old_token(token);
        if (!old_token.valid() || !old_table_goes_on(move, old_token) || found_.contains({state, token, action.rule}))
            return;
        if (!lookaheads_) lookaheads_ = live_().lookaheads(contexts_[here_].old_state, lineage_.fragment(rule_));
        if (lookaheads_->empty() || !(*lookaheads_)[move].contains(old_token)) return;
        found_.emplace(state, token, action.rule);
        needs_.push_back({state, token, action, is_met ? Sentence() : old_stack(move), old_states_[move]});
    }

    std::vector<SymbolId> old_stack(std::size_t moves) const {
        std::vector<std::span<const FragmentMove>> parts{std::span(lineage_.fragment(rule_)).first(moves)};
        for (std::size_t at = here_; at != 0; at = contexts_[at].parent)
            parts.push_back(std::span(lineage_.fragment(contexts_[at].rule)).first(contexts_[at].moves));
        std::vector<SymbolId> stack;
        for (auto part = parts.rbegin(); part != parts.rend(); ++part) {
            for (const auto& [leaf, rule] : *part) {
                if (rule.valid()) stack.resize(stack.size() - before_.grammar().rhs(rule).size());
                stack.push_back(rule.valid() ? before_.grammar().lhs(rule) : leaf);
            }
        }
        return stack;
    }

    const LrTable& before_;
    const LrTable& after_;
    SuccessorMemo old_successor_;
    SuccessorMemo successor_;
    const Lineage& lineage_;
    const std::function<const LiveParses&()>& live_;
    Needs wanted_;
    IdVector<StateId, std::vector<SymbolId>> disputed_;  // the tokens of the new cells that have or had two actions
    IdVector<RuleId, char> is_hot_;
    std::vector<Context> contexts_;
    IdVector<StateId, std::vector<std::uint64_t>> entered_;
    std::set<std::tuple<StateId, SymbolId, RuleId>> found_;
    std::vector<Need> needs_;

    // Of the present walk.
    std::size_t here_ = 0;
    RuleId rule_;
    std::vector<StateId> stack_;
    std::vector<StateId> old_states_;
    std::optional<std::vector<TokenBuffer>> lookaheads_;
};

}  // namespace

std::vector<Need> find_needs(const LrTable& before, const LrTable& after, const Lineage& lineage,
                             const std::function<const LiveParses&()>& live, Needs wanted, Budget& budget) {
    assert(!lineage.has_twins() && "a new nonterminal must stand for one old one");
    if (after.conflicts().empty() && after.resolutions().empty()) return {};
    return NeedFinder(before, after, lineage, live, wanted).run(budget);
}

}  // namespace viable
