#include "core/automaton/contest.hpp"

#include <optional>

namespace viable {
namespace {

std::optional<Winner> compare_with_shift(Precedence rule, Precedence token) {
    if (rule.level == 0 || token.level == 0) return std::nullopt;
    if (rule.level != token.level) return rule.level > token.level ? Winner::reduce : Winner::shift;
    switch (token.associativity) {
        case Associativity::left: return Winner::reduce;
        case Associativity::right: return Winner::shift;
        case Associativity::nonassoc: return Winner::neither;
        case Associativity::unspecified: break;
    }
    return std::nullopt;
}

}  // namespace

// Each rule in turn meets the shift, for as long as there is one.
void Contest::settle(const Grammar& grammar, SymbolId token) {
    error = false;
    rulings.clear();
    std::erase_if(rules, [&](RuleId rule) {
        if (!shift) return false;
        const auto winner = compare_with_shift(grammar.precedence(rule), grammar.info(token).precedence);
        if (!winner) return false;
        rulings.push_back({rule, *winner});
        shift = winner == Winner::shift;
        error = winner == Winner::neither;
        return winner != Winner::reduce;
    });
}

void find_contested(const Automaton& automaton, StateId state, TokenBuffer& contested, TokenBuffer& scratch) {
    contested.clear();
    const auto rules = automaton.reduced_rules(state);
    if (rules.empty() || (rules.size() == 1 && automaton.shift_tokens(state).empty())) return;
    scratch.assign(automaton.shift_tokens(state));
    for (const RuleId rule : rules) {
        const TokenSet lookahead = automaton.reduction_lookahead(state, rule);
        contested.add_common(scratch.view(), lookahead);
        scratch.add(lookahead);
    }
}

}  // namespace viable
