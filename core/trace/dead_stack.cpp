// The rules always allow some token after a stack that the parser has built. So each token is followed through its
// reductions, to the first cell in which the table overruled one of the rules' actions.
#include "core/trace/dead_stack.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/grammar/display.hpp"
#include "core/trace/probe.hpp"

namespace viable {
namespace {

// Empty if the table does all that the rules ask for.
std::string overruling(const LrTable& table, StateId state, SymbolId token) {
    const Grammar& grammar = table.grammar();
    const Action action = table.action(state, token);
    const std::string place = fmt::format("{} in state {}", display_name(grammar, token), table.state_name(state));
    if (action.kind == Action::Kind::error) return "%nonassoc forbids " + place;
    if (action.kind != Action::Kind::reduce) return {};
    const bool is_conflict = std::ranges::count(table.conflicts(state), token, &Conflict::token) > 0;
    if (!is_conflict && std::ranges::count(table.resolutions(state), token, &Resolution::token) == 0) return {};
    return fmt::format("on {} {} makes the parser reduce {}, and that leads nowhere", place,
                       is_conflict ? "a conflict" : "precedence", rule_text(grammar, action.rule));
}

}  // namespace

std::string dead_stack_reason(const Trace& trace, const ParseError& error) {
    constexpr std::size_t most_moves = 200;
    const Grammar& grammar = trace.grammar();
    if (!trace.lr) return "only the recovery terminal may follow, or a conflict chose a rule that leads nowhere";
    const LrTable& table = *trace.lr;
    std::vector<StateId> top;
    for (EntryId at = stack_at_last_read(trace, error.step); at.valid() && top.size() < most_moves;
         at = trace.entries[at].below)
        top.insert(top.begin(), trace.entries[at].state);
    std::string other = "its table has no way on from this stack";
    for (const SymbolId token : grammar.terminals()) {
        std::vector<StateId> stack = top;
        for (std::size_t moves = 0; moves < most_moves; ++moves) {
            if (std::string reason = overruling(table, stack.back(), token); !reason.empty()) return reason;
            const Action action = table.action(stack.back(), token);
            if (action.kind == Action::Kind::shift && token == grammar.error_symbol())
                other = fmt::format("the rules have only the recovery terminal {} here", display_name(grammar, token));
            if (!action.rule.valid() || action.rule == Grammar::start_rule ||
                grammar.rhs(action.rule).size() >= stack.size())
                break;
            stack.resize(stack.size() - grammar.rhs(action.rule).size());
            stack.push_back(table.successor(stack.back(), grammar.lhs(action.rule)));
        }
    }
    return other;
}

}  // namespace viable
