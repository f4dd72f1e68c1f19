#include "core/automaton/flow.hpp"

#include "core/support/digraph.hpp"

namespace viable {

Flows::Flows(const Automaton& lr0, SetPool& pool)
    : lr0_(lr0),
      pool_(pool),
      sum_(pool, lr0.grammar().terminal_count()),
      flows_(lr0.state_count()),
      goto_position_(lr0.grammar().symbol_count()) {}

const Flows::Flow& Flows::of(StateId state) {
    if (flows_[state]) return *flows_[state];
    const Grammar& grammar = lr0_.grammar();
    const FirstSets& first = lr0_.first_sets();
    const Openings& openings = lr0_.cores()->openings;
    const auto kernel = lr0_.kernel(state);
    const auto gotos = lr0_.gotos(state);
    for (std::uint32_t at = 0; at < gotos.size(); ++at) goto_position_[gotos[at].symbol] = at;

    // Kernel positions go through the same closure as tokens, in sets of their own.
    std::vector<SetId> tokens(gotos.size(), SetPool::empty_set);
    std::vector<SetId> positions = tokens;
    Edges takes_from;
    const auto add_source = [&](SymbolId nonterminal, SetId its_tokens, SetId its_positions) {
        takes_from.emplace_back(goto_position_[nonterminal], static_cast<std::uint32_t>(tokens.size()));
        tokens.push_back(its_tokens);
        positions.push_back(its_positions);
    };
    for (std::size_t at = 0; at < kernel.size(); ++at) {
        if (!grammar.is_nonterminal(grammar.after_dot(kernel[at]))) continue;
        const ItemId moved = kernel[at].next();
        add_source(grammar.after_dot(kernel[at]), pool_.intern(first.first_of_rest(moved)),
                   first.rest_nullable(moved) ? pool_.singleton(SymbolId(at)) : SetPool::empty_set);
    }
    TokenBuffer following(grammar.terminal_count());
    for (std::uint32_t at = 0; at < gotos.size(); ++at) {
        for (const OpeningId opening : openings.on_nonterminals(gotos[at].symbol)) {
            following.clear();
            for (const ItemId item : openings.items(opening)) {
                following.add(first.first_of_rest(item));
                if (first.rest_nullable(item)) takes_from.emplace_back(goto_position_[openings.symbol(opening)], at);
            }
            if (!following.empty())
                add_source(openings.symbol(opening), pool_.intern(following.view()), SetPool::empty_set);
        }
    }
    const Relation relation = Relation::grouped(tokens.size(), takes_from);
    close_sets(relation, tokens, pool_, grammar.terminal_count());
    close_sets(relation, positions, pool_, kernel.size());

    auto flow = std::make_unique<Flow>();
    flow->always.assign(tokens.begin(), tokens.begin() + static_cast<std::ptrdiff_t>(gotos.size()));
    for (std::size_t at = 0; at < gotos.size(); ++at) {
        for (const SymbolId position : pool_[positions[at]]) flow->feeders.push(position.value);
        flow->feeders.end_row();
    }
    return *(flows_[state] = std::move(flow));
}

std::size_t Flows::source_slot(StateId state, ItemId moved) const {
    const Grammar& grammar = lr0_.grammar();
    const RuleId rule = grammar.rule_of(moved);
    if (grammar.dot(moved) > 1 || rule == Grammar::start_rule) return position_of(lr0_.kernel(state), moved.previous());
    return lr0_.kernel(state).size() + position_of(lr0_.gotos(state), grammar.lhs(rule));
}

SetId Flows::lookahead(StateId state, std::size_t slot, std::span<const SetId> kernel_lookaheads) {
    if (slot < kernel_lookaheads.size()) return kernel_lookaheads[slot];
    const Flow& flow = of(state);
    sum_.add(flow.always[slot - kernel_lookaheads.size()]);
    for (const std::uint32_t position : flow.feeders[slot - kernel_lookaheads.size()])
        sum_.add(kernel_lookaheads[position]);
    return sum_.take();
}

}  // namespace viable
