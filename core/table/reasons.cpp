#include "core/table/reasons.hpp"

#include <fmt/core.h>

#include "core/grammar/display.hpp"
#include "core/support/text.hpp"

namespace viable {
namespace {

std::vector<ItemId> items_before(const LrTable& table, StateId state, SymbolId symbol) {
    std::vector<ItemId> found;
    for (const StateItem& entry : table.automaton().items(state)) {
        if (table.grammar().after_dot(entry.item) == symbol) found.push_back(entry.item);
    }
    return found;
}

std::string items_phrase(const Grammar& grammar, const std::vector<ItemId>& items) {
    return item_text(grammar, items.front()) +
           (items.size() > 1 ? " and " + counted(items.size() - 1, "more item") : "");
}

std::string lookahead_phrase(const LrTable& table, RuleId rule, SymbolId token) {
    const Grammar& grammar = table.grammar();
    if (rule == Grammar::start_rule) return "the input ends";
    if (table.method() == Method::lr0) return "LR(0) reduces on every token";
    const std::string name = display_name(grammar, token);
    if (table.method() == Method::slr) return fmt::format("{} is in FOLLOW({})", name, grammar.name(grammar.lhs(rule)));
    return name + " is among its lookaheads";
}

std::string action_reason(const LrTable& table, StateId state, SymbolId token, const Action& action) {
    const Grammar& grammar = table.grammar();
    const std::string items = items_phrase(grammar, items_behind(table, state, token, action));
    if (action.kind == Action::Kind::shift) {
        return fmt::format("Shift to state {}, because the dot stands before {} in {}.",
                           table.state_name(action.target), display_name(grammar, token), items);
    }
    const std::string verb =
        action.rule == Grammar::start_rule ? "Accept" : fmt::format("Reduce by rule {}", action.rule.value);
    return fmt::format("{}, because {} is complete and {}.", verb, items, lookahead_phrase(table, action.rule, token));
}

std::string prediction_reason(const LlTable& table, RuleId rule, SymbolId token) {
    const Grammar& grammar = table.grammar();
    const std::string name = display_name(grammar, token);
    const std::string start = fmt::format("Rule {}, {}, because ", rule.value, rule_text(grammar, rule));
    if (table.sets().first_of_rest(grammar.first_item(rule)).contains(token)) {
        return start + fmt::format("{} is in FIRST({}).", name, symbols_text(grammar, grammar.rhs(rule)));
    }
    return start +
           fmt::format("it can derive ε and {} is in FOLLOW({}).", name, display_name(grammar, grammar.lhs(rule)));
}

}  // namespace

std::string action_text(const Action& action) {
    switch (action.kind) {
        case Action::Kind::shift: return 's' + std::to_string(action.target.value);
        case Action::Kind::reduce:
            return action.rule == Grammar::start_rule ? "acc" : 'r' + std::to_string(action.rule.value);
        case Action::Kind::error: return "err";
        case Action::Kind::none: break;
    }
    return {};
}

std::string action_phrase(const Grammar& grammar, const Action& action) {
    if (action.kind == Action::Kind::shift) return fmt::format("shift to state {}", action.target.value);
    if (action.kind != Action::Kind::reduce) return "report an error";
    if (action.rule == Grammar::start_rule) return "accept";
    return fmt::format("reduce by rule {}, {}", action.rule.value, rule_text(grammar, action.rule));
}

std::string action_text(const LrTable& table, const Action& action) {
    return action.kind == Action::Kind::shift ? 's' + table.state_name(action.target) : action_text(action);
}

std::string action_phrase(const LrTable& table, const Action& action) {
    return action.kind == Action::Kind::shift ? "shift to state " + table.state_name(action.target)
                                              : action_phrase(table.grammar(), action);
}

std::string conflict_kind(const Conflict& conflict) {
    return conflict.has_shift() ? "shift/reduce" : "reduce/reduce";
}

std::vector<ItemId> items_behind(const LrTable& table, StateId state, SymbolId token, const Action& action) {
    token = table.stand_in(state, token);
    if (action.kind == Action::Kind::reduce) return {table.grammar().last_item(action.rule)};
    return action.kind == Action::Kind::shift ? items_before(table, state, token) : std::vector<ItemId>();
}

std::string cell_reason(const LrTable& table, StateId state, SymbolId symbol) {
    const Grammar& grammar = table.grammar();
    const std::string name = display_name(grammar, symbol);
    if (!grammar.is_terminal(symbol)) {
        const StateId target = table.successor(state, symbol);
        if (!target.valid())
            return fmt::format("Empty, because no item of state {} has the dot before {}.", table.state_name(state),
                               name);
        return fmt::format("After a reduction to {0}, go to state {1}, because the dot stands before {0} in {2}.", name,
                           table.state_name(target), items_phrase(grammar, items_before(table, state, symbol)));
    }
    std::vector<std::string> sentences;
    if (const SymbolId other = table.stand_in(state, symbol); other != symbol) {
        sentences.push_back(fmt::format("{} has no action of its own here, so it acts as {}, {}.", name,
                                        display_name(grammar, other),
                                        other == grammar.fallback(symbol) ? "its fallback" : "the wildcard"));
        symbol = other;
    }
    const std::vector<Action> actions = table.actions(state, symbol);
    for (const Action& action : actions) sentences.push_back(action_reason(table, state, symbol, action));
    for (const Resolution& resolution : table.resolutions(state)) {
        if (resolution.token == symbol) sentences.push_back(resolution_reason(grammar, resolution));
    }
    if (actions.size() > 1) {
        sentences.push_back(
            fmt::format("This is a conflict; the parser will {}.", action_phrase(table, table.action(state, symbol))));
    }
    if (!sentences.empty()) return join(sentences, " ");
    if (table.automaton().is_accepting(state) && grammar.convention() == Convention::bison)
        return "The parser has accepted its input.";
    return fmt::format("A syntax error, because no item of state {} has the dot before {} or can be reduced on it.",
                       table.state_name(state), name);
}

std::string cell_reason(const LlTable& table, SymbolId nonterminal, SymbolId token) {
    const Grammar& grammar = table.grammar();
    const std::vector<RuleId> rules = table.cell(nonterminal, token);
    if (rules.empty()) {
        const std::string owner = display_name(grammar, nonterminal);
        return fmt::format("A syntax error, because {} is not in FIRST({}){}.", display_name(grammar, token), owner,
                           grammar.nullable(nonterminal) ? fmt::format(" nor in FOLLOW({})", owner) : "");
    }
    std::vector<std::string> sentences;
    sentences.reserve(rules.size() + 1);
    for (const RuleId rule : rules) sentences.push_back(prediction_reason(table, rule, token));
    if (rules.size() > 1)
        sentences.push_back(fmt::format("This is a conflict; the parser will take rule {}.", rules.front().value));
    return join(sentences, " ");
}

std::string resolution_reason(const Grammar& grammar, const Resolution& resolution) {
    const std::uint32_t rule = resolution.rule.value;
    if (resolution.rival.valid()) {
        return fmt::format("Precedence prefers rule {} to rule {}, because it binds tighter.", rule,
                           resolution.rival.value);
    }
    const std::string token = display_name(grammar, resolution.token);
    const SymbolId source = grammar.precedence_symbol(resolution.rule);
    const std::string other = source.valid() ? display_name(grammar, source) : "the rule";
    // Only under CUP's rules is a conflict resolved although one side has no precedence.
    if (grammar.precedence(resolution.rule).level == 0) {
        return fmt::format("Precedence prefers the shift to rule {}, because {} has one and the rule has none.", rule,
                           token);
    }
    if (grammar.info(resolution.token).precedence.level == 0) {
        return fmt::format("Precedence prefers rule {} to the shift, because the rule has one and {} has none.", rule,
                           token);
    }
    const bool tie = grammar.precedence(resolution.rule).level == grammar.info(resolution.token).precedence.level;
    if (resolution.outcome == Resolution::Outcome::error) {
        return fmt::format("Precedence allows neither the shift nor rule {}, because {} does not associate.", rule,
                           token);
    }
    if (resolution.outcome == Resolution::Outcome::shift) {
        return fmt::format("Precedence prefers the shift to rule {}, because {} {}.", rule, token,
                           tie ? "associates to the right" : "binds tighter than " + other);
    }
    return fmt::format("Precedence prefers rule {} to the shift, because {}.", rule,
                       tie ? token + " associates to the left" : other + " binds tighter than " + token);
}

}  // namespace viable
