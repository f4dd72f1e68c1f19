#include "core/edit/tree_excerpt.hpp"

#include <algorithm>

namespace viable {
namespace {

constexpr std::size_t most_roots = 30;
constexpr std::size_t levels_above = 5;

std::vector<NodeId> excerpt_roots(const Trace& trace, std::size_t step, std::size_t most) {
    if (trace.nodes.size() <= most) return trace.roots(step);
    std::vector<NodeId> roots;
    if (trace.lr) {
        for (const StackEntry& entry : trace.stack(step, most_roots)) {
            if (entry.node.valid()) roots.push_back(entry.node);
        }
        return roots;
    }
    NodeId node = trace.steps[step].node;
    if (!node.valid()) return trace.roots(step);
    for (std::size_t level = 0; level < levels_above && trace.nodes[node].parent.valid(); ++level) {
        node = trace.nodes[node].parent;
    }
    return {node};
}

}  // namespace

std::vector<ExcerptNode> tree_excerpt(const Trace& trace, std::size_t step, std::size_t most) {
    std::vector<ExcerptNode> excerpt;
    for (const NodeId root : excerpt_roots(trace, step, most)) excerpt.push_back({root});
    for (std::uint32_t at = 0; at < excerpt.size(); ++at) {
        const TreeNode& node = trace.nodes[excerpt[at].node];
        const auto children = trace.children(excerpt[at].node, step);
        excerpt[at].empty = node.rule.valid() && node.step < step && trace.grammar().rhs(node.rule).empty();
        excerpt[at].cut = !children.empty() && excerpt.size() + children.size() > most;
        if (excerpt[at].cut) continue;
        for (const NodeId child : children) excerpt.push_back({child, at});
    }
    return excerpt;
}

std::size_t step_at_offset(const Trace& trace, std::size_t offset) {
    const auto before = [&](const Step& step) { return trace.input->tokens[step.position].span.end <= offset; };
    return std::min<std::size_t>(std::ranges::partition_point(trace.steps, before) - trace.steps.begin(),
                                 trace.steps.size() - 1);
}

}  // namespace viable
