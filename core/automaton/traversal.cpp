#include "core/automaton/traversal.hpp"

namespace viable {

FreshTransitions::FreshTransitions(const Cores& cores, const Links& links)
    : openings_(cores.openings), links_(links), unused_(cores.grammar->symbol_count()) {
    for (const SymbolId owner : cores.grammar->nonterminals()) {
        for (const OpeningId opening : openings_.on_tokens(owner)) {
            if (links.usual[opening].valid()) unused_[owner].push_back(opening);
        }
    }
}

const std::vector<Transition>& FreshTransitions::from(StateId state, TokenSet allowed) {
    found_.clear();
    const auto listed = links_.listed_shifts[state.value];
    for (const Transition& move : listed) {
        if (move.target.valid() && allowed.contains(move.symbol)) found_.push_back(move);
    }
    for (const Transition& move : links_.gotos[state.value]) {
        found_.push_back(move);
        std::erase_if(unused_[move.symbol], [&](OpeningId opening) {
            const SymbolId token = openings_.symbol(opening);
            if (!allowed.contains(token) || position_of(listed, token) < listed.size()) return false;
            found_.push_back({token, links_.usual[opening]});
            return true;
        });
    }
    return found_;
}

Sources::Sources(const Automaton& automaton) : automaton_(automaton) {
    const Links& links = *automaton.links();
    std::vector<std::pair<std::uint32_t, StateId>> by_target;
    std::vector<std::pair<std::uint32_t, StateId>> by_symbol;
    by_target.reserve(links.listed_shifts.elements().size() + links.gotos.elements().size());
    by_symbol.reserve(links.gotos.elements().size());
    for (const StateId state : automaton.states()) {
        for (const Transition& move : links.listed_shifts[state.value]) {
            if (move.target.valid()) by_target.emplace_back(move.target.value, state);
        }
        for (const Transition& move : links.gotos[state.value]) {
            by_target.emplace_back(move.target.value, state);
            by_symbol.emplace_back(move.symbol.value, state);
        }
    }
    listing_ = Jagged<StateId>::grouped(automaton.state_count(), by_target);
    opening_ = Jagged<StateId>::grouped(automaton.grammar().symbol_count(), by_symbol);
}

std::vector<StateId> Sources::of(StateId state) const {
    std::vector<StateId> found(listing_[state.value].begin(), listing_[state.value].end());
    const Grammar& grammar = automaton_.grammar();
    const Links& links = *automaton_.links();
    const ItemId item = automaton_.kernel(state).front();
    const SymbolId token = automaton_.accessing_symbol(state);
    if (grammar.dot(item) != 1 || !grammar.is_terminal(token)) return found;
    const SymbolId owner = grammar.lhs(grammar.rule_of(item));
    if (links.usual[automaton_.cores()->openings.find(owner, token)] != state) return found;
    for (const StateId source : opening_[owner.value]) {
        const auto listed = links.listed_shifts[source.value];
        if (position_of(listed, token) == listed.size()) found.push_back(source);
    }
    return found;
}

}  // namespace viable
