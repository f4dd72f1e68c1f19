#include "core/run/tally.hpp"

#include <algorithm>

namespace viable {

void Tally::add_rule(RuleId rule) {
    ++rule_count_;
    for (unsigned shift = 28; shift > 0; shift -= 7) {
        if ((rule.value >> shift) != 0) rules_ += static_cast<char>((rule.value >> shift) | 0x80U);
    }
    rules_ += static_cast<char>(rule.value & 0x7FU);
}

void Tally::add_cell(const LrTable& table, StateId state, const Token& token) {
    const auto own = table.conflicts(state);
    const auto found =
        std::ranges::find(own, own.empty() ? SymbolId() : table.stand_in(state, token.terminal), &Conflict::token);
    if (found == own.end()) return;
    if (conflicts.empty()) first_conflict = token.span;
    ++conflicts[static_cast<std::size_t>(&*found - table.conflicts().data())];
}

void Tally::add_steps(const Trace& trace) {
    tokens = trace.input->tokens.size() - 1;
    for (std::size_t number = 0; number < trace.steps.size(); ++number) {
        const Step& step = trace.steps[number];
        if (step.rule.valid()) add_rule(step.rule);
        if (!step.at_conflict) continue;
        const Token& token = trace.input->tokens[step.position];
        if (trace.lr) {
            add_cell(*trace.lr, trace.state(number), token);
            continue;
        }
        const auto& all = trace.ll->conflicts();
        const auto found = std::ranges::find_if(all, [&](const auto& conflict) {
            return conflict.nonterminal == trace.entries[step.top].symbol && conflict.token == token.terminal;
        });
        if (conflicts.empty()) first_conflict = token.span;
        ++conflicts[static_cast<std::size_t>(found - all.begin())];
    }
}

}  // namespace viable
