#include "core/trace/runtime.hpp"

#include <algorithm>
#include <cassert>

namespace viable {

Runtime::Runtime(LrTablePtr table, RuntimeKind kind, const ParserTraits& traits)
    : table_(std::move(table)),
      kind_(kind),
      has_lac_(kind == RuntimeKind::bison && traits.has_lac),
      rules_(numbered_traits(table_->grammar(), traits)) {
    assert(kind != RuntimeKind::exact);
    using enum ParserTraits::DefaultReductions;
    const auto usual = table_->method() == Method::lr1 ? accepting : most;
    const auto wanted = traits.default_reductions == by_method ? usual : traits.default_reductions;
    for (const StateId state : table_->states()) {
        const RuleId rule = kind == RuntimeKind::bison ? bison_default(state, wanted) : lemon_default(state);
        defaults_.push_back(rule);
        const bool has_other_rule = std::ranges::any_of(table_->reductions(state), [&](const Reduction& reduction) {
            return reduction.rule != rule && !tokens_won(state, reduction).empty();
        });
        // Lemon loses the errors of %nonassoc in a state that has no transition left.
        const bool keeps_errors = kind == RuntimeKind::bison || !table_->automaton().gotos(state).empty();
        const bool has_errors = keeps_errors && !table_->error_tokens(state).empty();
        has_entries_.push_back(
            static_cast<char>(!rule.valid() || has_other_rule || has_errors || !table_->shift_tokens(state).empty()));
    }
}

std::vector<SymbolId> Runtime::tokens_won(StateId state, const Reduction& reduction) const {
    std::vector<SymbolId> tokens = reduction.lookahead.to_vector();
    const auto conflicts = table_->conflicts(state);
    std::erase_if(tokens, [&](SymbolId token) {
        const auto conflict = std::ranges::lower_bound(conflicts, token, {}, &Conflict::token);
        const bool is_lost =
            conflict != conflicts.end() && conflict->token == token && conflict->actions.front().rule != reduction.rule;
        // To Lemon the recovery terminal is a nonterminal, and so in no set of lookaheads.
        return is_lost || table_->error_tokens(state).contains(token) ||
               (kind_ == RuntimeKind::lemon && token == table_->grammar().error_symbol());
    });
    return tokens;
}

RuleId Runtime::bison_default(StateId state, ParserTraits::DefaultReductions wanted) const {
    using enum ParserTraits::DefaultReductions;
    const Automaton& automaton = table_->automaton();
    const auto rules = automaton.reduced_rules(state);
    const SymbolId recovery = table_->grammar().error_symbol();
    if (wanted == accepting || rules.empty() || (recovery.valid() && table_->shift_tokens(state).contains(recovery)))
        return {};
    const bool is_consistent = rules.size() == 1 && automaton.shift_tokens(state).empty();
    if (is_consistent && rules[0] != Grammar::start_rule) return rules[0];
    RuleId best;
    std::size_t most_tokens = 0;
    for (const Reduction& reduction : wanted == most ? table_->reductions(state) : std::span<const Reduction>()) {
        const std::size_t tokens = reduction.rule == Grammar::start_rule ? 0 : tokens_won(state, reduction).size();
        if (tokens > most_tokens) best = reduction.rule;
        most_tokens = std::max(most_tokens, tokens);
    }
    return best;
}

// Of two that are as common, that with the earlier token wins.
RuleId Runtime::lemon_default(StateId state) const {
    const Grammar& grammar = table_->grammar();
    if (grammar.wildcard().valid() && table_->shift_tokens(state).contains(grammar.wildcard())) return {};
    RuleId best;
    std::vector<SymbolId> best_tokens;
    for (const Reduction& reduction : table_->reductions(state)) {
        if (reduction.rule == Grammar::start_rule || grammar.lhs(reduction.rule) == grammar.start_symbol()) continue;
        std::vector<SymbolId> tokens = tokens_won(state, reduction);
        for (const Resolution& resolution : table_->resolutions(state)) {
            if (resolution.outcome == Resolution::Outcome::error && resolution.rule == reduction.rule)
                tokens.push_back(resolution.token);
        }
        std::ranges::sort(tokens);
        if (tokens.size() < best_tokens.size() || (tokens.size() == best_tokens.size() && tokens >= best_tokens))
            continue;
        best = reduction.rule;
        best_tokens = std::move(tokens);
    }
    return best;
}

SymbolId Runtime::entry_used(StateId state, SymbolId token) const {
    const Grammar& grammar = table_->grammar();
    if (!token.valid() || !reads_token(state)) return {};
    const bool may_stand_in = kind_ == RuntimeKind::lemon && token != Grammar::end_symbol && grammar.is_terminal(token);
    for (const SymbolId candidate :
         {token, may_stand_in ? grammar.fallback(token) : SymbolId(), may_stand_in ? grammar.wildcard() : SymbolId()}) {
        if (!candidate.valid() || table_->stand_in(state, candidate) != candidate) continue;
        const Action action = table_->action(state, candidate);
        if (action.kind != Action::Kind::none && action != Action::reduce(defaults_[state])) return candidate;
    }
    return {};
}

Action Runtime::action(StateId state, SymbolId token) const {
    const SymbolId used = entry_used(state, token);
    if (!used.valid()) return defaults_[state].valid() ? Action::reduce(defaults_[state]) : Action();
    const Action action = table_->action(state, used);
    if (action.kind != Action::Kind::error || kind_ != RuntimeKind::lemon || defaults_[state].valid()) return action;
    // In a state without a default, Lemon writes the reduction over the error of %nonassoc.
    const auto resolutions = table_->resolutions(state);
    return Action::reduce(std::ranges::find(resolutions, used, &Resolution::token)->rule);
}

IdVector<RuleId, RuleTraits> numbered_traits(const Grammar& grammar, const ParserTraits& traits) {
    IdVector<RuleId, RuleTraits> numbered(grammar.rule_count());
    for (const RuleId rule : grammar.rules()) {
        const WrittenId written = written_id(grammar, rule);
        if (written.value < traits.rules.size()) numbered[rule] = traits.rules[written];
    }
    return numbered;
}

std::string_view runtime_name(RuntimeKind kind) {
    return kind == RuntimeKind::exact ? "exact" : kind == RuntimeKind::bison ? "bison" : "lemon";
}

std::optional<RuntimeKind> runtime_named(std::string_view name) {
    for (const RuntimeKind kind : {RuntimeKind::exact, RuntimeKind::bison, RuntimeKind::lemon}) {
        if (runtime_name(kind) == name) return kind;
    }
    return std::nullopt;
}

std::string_view runtime_title(RuntimeKind kind) {
    return kind == RuntimeKind::exact   ? "the exact parser"
           : kind == RuntimeKind::bison ? "Bison's parser"
                                        : "Lemon's parser";
}

}  // namespace viable
