#include "core/trace/trace.hpp"

#include <algorithm>
#include <cassert>

namespace viable {

std::vector<RuleId> Trace::rules() const {
    std::vector<RuleId> used;
    for (const Step& step : steps) {
        if (step.rule.valid()) used.push_back(step.rule);
    }
    return used;
}

StateId Trace::state(std::size_t step) const {
    return entries[steps[step].top].state;
}

SymbolId Trace::lookahead(std::size_t step) const {
    return steps[step].recovering ? grammar().error_symbol() : input->tokens[steps[step].position].terminal;
}

std::vector<StackEntry> Trace::stack(std::size_t step, std::size_t most) const {
    std::vector<StackEntry> found;
    for (EntryId at = steps[step].top; at.valid() && found.size() < most; at = entries[at].below) {
        found.push_back(entries[at]);
    }
    std::reverse(found.begin(), found.end());
    return found;
}

std::vector<Choice> Trace::alternatives(std::size_t step) const {
    std::vector<Choice> choices;
    if (!steps[step].at_conflict) return choices;
    if (ll) {
        for (const RuleId rule : ll->cell(entries[steps[step].top].symbol, lookahead(step)))
            choices.push_back({step, rule});
        return choices;
    }
    for (const Action& action : lr->actions(state(step), lookahead(step))) {
        if (action.kind != Action::Kind::error) choices.push_back({step, action.rule});
    }
    return choices;
}

const ParseError* Trace::error_at(std::size_t step) const {
    const Step::Kind kind = steps[step].kind;
    if (kind != Step::Kind::error && kind != Step::Kind::skip && kind != Step::Kind::pop && !steps[step].recovering) {
        return nullptr;
    }
    // yyclearin skips a token without any error.
    if (kind == Step::Kind::skip && (step == 0 || steps[step - 1].kind == Step::Kind::reduce)) return nullptr;
    if (errors.empty() || errors.front().step > step) return nullptr;
    return &std::partition_point(errors.begin(), errors.end(),
                                 [&](const ParseError& error) { return error.step <= step; })[-1];
}

std::vector<NodeId> Trace::roots(std::size_t step) const {
    if (ll) return {NodeId(0)};
    std::vector<NodeId> found;
    for (const StackEntry& entry : stack(step)) {
        if (entry.node.valid()) found.push_back(entry.node);
    }
    return found;
}

std::span<const NodeId> Trace::children(NodeId node, std::size_t step) const {
    const TreeNode& parent = nodes[node];
    if (!parent.rule.valid() || (ll && parent.step >= step)) return {};
    assert(parent.first_child + grammar().rhs(parent.rule).size() <= child_list.size());
    return {child_list.data() + parent.first_child, grammar().rhs(parent.rule).size()};
}

Span Trace::span(NodeId node) const {
    const auto& tokens = input->tokens;
    const TreeNode& found = nodes[node];
    const std::uint32_t begin = tokens[std::min<std::size_t>(found.first_token, tokens.size() - 1)].span.begin;
    return {begin, found.end_token > found.first_token ? tokens[found.end_token - 1].span.end : begin};
}

TracePtr trace_parse(const Analysis& analysis, InputPtr input, std::vector<Choice> choices, Control control) {
    assert(analysis.lr || analysis.ll);
    if (analysis.lr) return trace_lr(analysis.lr, std::move(input), std::move(choices), control);
    return trace_ll(analysis.ll, std::move(input), std::move(choices), control);
}

}  // namespace viable
