#include "core/trace/derivation.hpp"

#include <algorithm>

#include "core/grammar/display.hpp"
#include "core/support/text.hpp"
#include "core/support/tree_walk.hpp"
#include "core/trace/lr_driver.hpp"
#include "core/trace/trace_tree.hpp"

namespace viable {
namespace {

void append_tokens(SententialForm& form, const Trace& trace, std::size_t first, std::size_t end) {
    for (std::size_t at = first; at < end; ++at) form.symbols.push_back(trace.input->tokens[at].terminal);
}

SententialForm right_form(const Trace& trace, std::size_t step, std::size_t reach) {
    const Step& at = trace.steps[step];
    SententialForm form{.has_handle = at.kind == Step::Kind::reduce};
    const std::size_t handle = form.has_handle ? trace.grammar().rhs(at.rule).size() : 0;
    const std::vector<StackEntry> stack = trace.stack(step, handle + reach);
    for (const StackEntry& entry : stack) {
        if (entry.node.valid() && !accepts_on_entry(*trace.lr, entry.state)) form.symbols.push_back(entry.symbol);
    }
    form.cut_left = trace.entries[at.top].depth > stack.size() + 1;
    form.dot = form.handle_end = form.symbols.size();
    form.handle_begin = form.dot - handle;
    const std::size_t unread = trace.input->tokens.size() - 1 - at.position;
    append_tokens(form, trace, at.position, at.position + std::min(unread, reach));
    form.cut_right = unread > reach;
    return form;
}

SententialForm left_form(const Trace& trace, std::size_t step, std::size_t reach) {
    const Step& at = trace.steps[step];
    SententialForm form{.has_handle = at.kind == Step::Kind::expand, .cut_left = at.position > reach};
    append_tokens(form, trace, at.position - std::min<std::size_t>(at.position, reach), at.position);
    form.dot = form.handle_begin = form.symbols.size();
    form.handle_end = form.dot + (form.has_handle ? 1 : 0);
    const StackEntry* entry = &trace.entries[at.top];
    for (; entry->depth > 1 && form.symbols.size() < form.handle_end + reach; entry = &trace.entries[entry->below]) {
        form.symbols.push_back(entry->symbol);
    }
    form.cut_right = entry->depth > 1;
    return form;
}

}  // namespace

SententialForm sentential_form(const Trace& trace, std::size_t step, std::size_t reach) {
    reach = std::min<std::size_t>(reach, INT32_MAX);
    return trace.lr ? right_form(trace, step, reach) : left_form(trace, step, reach);
}

std::string form_text(const Grammar& grammar, const SententialForm& form) {
    std::vector<std::string> parts;
    parts.reserve(form.symbols.size());
    for (const SymbolId symbol : form.symbols) parts.push_back(symbol.valid() ? display_name(grammar, symbol) : "?");
    if (form.has_handle && form.handle_begin == form.handle_end) {
        parts.insert(parts.begin() + static_cast<std::ptrdiff_t>(form.handle_begin), "[ε]");
    } else if (form.has_handle) {
        parts[form.handle_begin].insert(0, "[");
        parts[form.handle_end - 1] += ']';
    }
    if (form.cut_left) parts.insert(parts.begin(), "…");
    if (form.cut_right) parts.emplace_back("…");
    return parts.empty() ? "ε" : join(parts, " ");
}

std::vector<std::size_t> derivation_steps(const Trace& trace) {
    std::vector<std::size_t> steps;
    for (std::size_t step = 0; step < trace.steps.size(); ++step) {
        if (trace.steps[step].rule.valid() || step + 1 == trace.steps.size()) steps.push_back(step);
    }
    if (trace.lr) std::reverse(steps.begin(), steps.end());
    return steps;
}

std::vector<NodeId> expanded_nodes(const Trace& trace, Derivation order) {
    if (trace.steps.back().kind != Step::Kind::accept) return {};
    std::vector<NodeId> nodes;
    const TraceTree tree = final_tree(trace);
    const auto add_if = [&](Derivation wanted, NodeId node) {
        if (order == wanted && tree[node].rule.valid()) nodes.push_back(node);
    };
    walk_tree(
        tree, tree.roots.front(), [&](TreeVisit<NodeId> visit) { add_if(Derivation::leftmost, visit.node); },
        [&](NodeId node) { add_if(Derivation::rightmost, node); });
    if (order == Derivation::rightmost) std::reverse(nodes.begin(), nodes.end());
    nodes.emplace_back();
    return nodes;
}

// On one side of the node all is derived, and on the other stand the siblings of the node and of its ancestors.
SententialForm form_before(const Trace& trace, NodeId node, Derivation order, std::size_t reach) {
    const std::size_t length = trace.input->tokens.size() - 1;
    SententialForm form{.has_handle = node.valid()};
    if (!node.valid()) {
        append_tokens(form, trace, 0, std::min(length, 2 * reach));
        form.cut_right = length > 2 * reach;
        return form;
    }
    const bool is_leftmost = order == Derivation::leftmost;
    constexpr std::size_t most_ancestors = 10'000;
    std::vector<SymbolId> waiting;  // the nearest first
    NodeId child = node;
    for (std::size_t count = 0; trace.nodes[child].parent.valid() && waiting.size() <= reach && count < most_ancestors;
         ++count) {
        const auto siblings = trace.children(trace.nodes[child].parent);
        const auto own = static_cast<std::size_t>(std::ranges::find(siblings, child) - siblings.begin());
        for (std::size_t away = 1; away <= (is_leftmost ? siblings.size() - 1 - own : own); ++away)
            waiting.push_back(trace.nodes[siblings[is_leftmost ? own + away : own - away]].symbol);
        child = trace.nodes[child].parent;
    }
    (is_leftmost ? form.cut_right : form.cut_left) = waiting.size() > reach || trace.nodes[child].parent.valid();
    waiting.resize(std::min(waiting.size(), reach));
    const std::size_t first = std::min<std::size_t>(trace.nodes[node].first_token, length);
    const std::size_t end = std::min<std::size_t>(trace.nodes[node].end_token, length);
    if (is_leftmost) {
        append_tokens(form, trace, first - std::min(first, reach), first);
        form.cut_left = first > reach;
    } else {
        form.symbols.assign(waiting.rbegin(), waiting.rend());
    }
    form.dot = form.handle_begin = form.symbols.size();
    form.handle_end = form.dot + 1;
    form.symbols.push_back(trace.nodes[node].symbol);
    if (is_leftmost) {
        form.symbols.insert(form.symbols.end(), waiting.begin(), waiting.end());
    } else {
        append_tokens(form, trace, end, std::min(length, end + reach));
        form.cut_right = length > end + reach;
    }
    return form;
}

}  // namespace viable
