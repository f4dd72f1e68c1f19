#include "core/table/sizes.hpp"

namespace viable {

std::size_t entry_count(const LrTable& table) {
    std::size_t entries = transition_count(table);
    for (const StateId state : table.states()) {
        for (const Reduction& reduction : table.reductions(state)) entries += reduction.lookahead.size();
    }
    return entries;
}

std::size_t entry_count(const LlTable& table) {
    std::size_t entries = 0;
    for (const RuleId rule : table.grammar().rules()) entries += table.predict(rule).size();
    return entries;
}

std::size_t transition_count(const LrTable& table) {
    std::size_t transitions = 0;
    for (const StateId state : table.states()) {
        transitions += table.shift_tokens(state).size() + table.automaton().gotos(state).size();
    }
    return transitions;
}

std::size_t member_count(const Grammar& grammar, const GrammarSets& sets) {
    std::size_t members = 0;
    for (const SymbolId symbol : grammar.nonterminals()) {
        members += sets.first(symbol).size() + sets.last(symbol).size() + sets.follow(symbol).size();
    }
    return members;
}

}  // namespace viable
