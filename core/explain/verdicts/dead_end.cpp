// Follows one parser down its stack, closing the rules that are open, and keeps the tokens that may come next. Every
// nonterminal in the rest of a rule is assumed to have a phrase that fits, so no real parse is missed.
//
// Take "case: WHEN e ARROW e" and "e: e ARROW e" with ARROW right associative, and shift in "WHEN e • ARROW". That
// opens "e ARROW e", which is never reduced before an ARROW. But only an ARROW can follow "WHEN e".
#include "core/explain/verdicts/dead_end.hpp"

#include <unordered_map>
#include <vector>

#include "core/support/pair_numbers.hpp"

namespace viable {
namespace {

class Unwinding {
public:
    Unwinding(const ParserGraph& graph, StateSets& sets)
        : graph_(graph), grammar_(graph.grammar()), sets_(sets), scratch_(grammar_.terminal_count()) {}

    bool may_accept(StateId state, SymbolId token, Action action, Budget& effort) {
        if (action.rule == Grammar::start_rule) return true;
        if (action.rule.valid()) {
            add_phrase(sets_.below(sets_.only(state), grammar_.rhs(action.rule).size()), grammar_.lhs(action.rule),
                       graph_.first().first(token));
        } else if (close_rules(sets_.only(state), action.target, graph_.all_tokens())) {
            return true;
        }
        while (!todo_.empty()) {
            if (effort.exhausted()) return true;
            const auto [under, symbol] = todo_.back();
            todo_.pop_back();
            const SetId next = next_tokens_.at(pair_key(under, symbol));
            for (const StateSets::Part& part : sets_.split(under, symbol)) {
                effort.spend(graph_.automaton().kernel(part.target).size());
                if (close_rules(part.members, part.target, pool_[next])) return true;
            }
        }
        return false;
    }

private:
    // The nonterminal may be finished over one of these states, before one of these tokens.
    void add_phrase(StateSetId under, SymbolId symbol, TokenSet next) {
        SetId& known = next_tokens_.try_emplace(pair_key(under, symbol), SetPool::empty_set).first->second;
        if (next.subset_of(pool_[known])) return;
        scratch_.assign(pool_[known]);
        scratch_.add(next);
        known = pool_.intern(scratch_.view());
        todo_.emplace_back(under, symbol);
    }

    // Whether rule 0 is among those that can be closed.
    bool close_rules(StateSetId under, StateId top, TokenSet next) {
        TokenBuffer after(grammar_.terminal_count());
        for (const ItemId item : graph_.automaton().kernel(top)) {
            const RuleId rule = grammar_.rule_of(item);
            const bool may_read = graph_.first().first_of_rest(item).intersects(next);
            if (!may_read && !graph_.first().rest_nullable(item)) continue;
            StateId last = top;
            for (const SymbolId symbol : grammar_.rest(item)) last = last.valid() ? graph_.go(last, symbol) : last;
            if (!last.valid()) continue;
            if (rule == Grammar::start_rule && grammar_.convention() == Convention::bison) return true;
            after.assign(graph_.reduced_on(last, rule));
            if (!may_read) after.keep(next);
            if (after.empty()) continue;
            if (rule == Grammar::start_rule) return true;
            add_phrase(sets_.below(under, grammar_.dot(item) - 1), grammar_.lhs(rule), after.view());
        }
        return false;
    }

    const ParserGraph& graph_;
    const Grammar& grammar_;
    StateSets& sets_;
    SetPool pool_;
    TokenBuffer scratch_;
    std::unordered_map<std::uint64_t, SetId> next_tokens_;
    std::vector<std::pair<StateSetId, SymbolId>> todo_;
};

}  // namespace

bool is_dead_end(const ParserGraph& graph, StateSets& sets, StateId state, SymbolId token, Action action,
                 Budget& effort) {
    return !Unwinding(graph, sets).may_accept(state, token, action, effort);
}

}  // namespace viable
