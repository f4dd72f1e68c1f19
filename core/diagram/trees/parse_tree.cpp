#include "core/diagram/trees/parse_tree.hpp"

#include <fmt/core.h>

#include "core/grammar/display.hpp"
#include "core/support/text.hpp"
#include "core/trace/wording.hpp"

namespace viable::diagram {

Tree parse_tree(const Trace& trace) {
    using Kind = TreeNode::Kind;
    if (trace.nodes.size() > most_tree_nodes) {
        throw LimitExceeded(fmt::format("a tree of {} is too large to draw (the limit is {})",
                                        counted(trace.nodes.size(), "node"), with_commas(most_tree_nodes)));
    }
    const Grammar& grammar = trace.grammar();
    Tree tree;
    std::vector<std::pair<NodeId, std::uint32_t>> pending;
    const auto queue = [&pending](std::span<const NodeId> nodes, std::uint32_t parent) {
        for (auto node = nodes.rbegin(); node != nodes.rend(); ++node) pending.emplace_back(*node, parent);
    };
    queue(trace.roots(trace.steps.size() - 1), TreeNode::no_parent);
    while (!pending.empty()) {
        const auto [id, parent] = pending.back();
        pending.pop_back();
        const auto& node = trace.nodes[id];
        if (node.symbol == Grammar::end_symbol && parent == TreeNode::no_parent && !tree.nodes.empty()) continue;
        const bool faulty = !node.symbol.valid() || node.symbol == grammar.error_symbol();
        const std::string name = node.symbol.valid() ? display_name(grammar, node.symbol) : "";
        const std::string text = viable::node_text(trace, id);
        const bool has_note = !name.empty() && text.starts_with(name + ' ');
        const std::uint32_t index = tree.add({has_note ? name : text,
                                              faulty                             ? Kind::error
                                              : grammar.is_terminal(node.symbol) ? Kind::terminal
                                                                                 : Kind::nonterminal,
                                              parent, false, has_note ? text.substr(name.size() + 1) : ""});
        if (node.rule.valid() && grammar.rhs(node.rule).empty()) tree.add({.kind = Kind::empty, .parent = index});
        queue(trace.children(id), index);
    }
    if (tree.nodes.empty()) throw Failure("there is no tree. " + outcome_text(trace));
    return tree;
}

}  // namespace viable::diagram
