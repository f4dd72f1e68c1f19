#include "core/diagram/trees/parse_tree.hpp"

#include <fmt/core.h>

#include "core/diagram/trees/labelling.hpp"
#include "core/edit/tree_excerpt.hpp"
#include "core/grammar/display.hpp"
#include "core/support/text.hpp"
#include "core/trace/trace_tree.hpp"
#include "core/trace/wording.hpp"

namespace viable::diagram {
namespace {

void mark_recovery(TreeNode& drawn, const Trace& trace, NodeId node) {
    if (trace.nodes[node].symbol == trace.grammar().error_symbol()) drawn.kind = TreeNode::Kind::error;
}

}  // namespace

Tree parse_tree(const Trace& trace) {
    if (trace.nodes.size() > most_tree_nodes) {
        throw LimitExceeded(fmt::format("a tree of {} is too large to draw (the limit is {})",
                                        counted(trace.nodes.size(), "node"), with_commas(most_tree_nodes)));
    }
    const TraceTree whole = final_tree(trace);
    Tree tree;
    for (const NodeId root : whole.roots) {
        if (whole[root].symbol == Grammar::end_symbol && !tree.nodes.empty()) continue;
        add_labelled(tree, trace.grammar(), whole, root, [&](NodeId node, std::uint32_t index) {
            TreeNode& drawn = tree.nodes[index];
            mark_recovery(drawn, trace, node);
            std::string text = viable::node_text(trace, node);
            if (text.starts_with(drawn.label + ' ')) {
                drawn.note = text.substr(drawn.label.size() + 1);
            } else {
                drawn.label = std::move(text);
            }
        });
    }
    if (tree.nodes.empty()) throw Failure("there is no tree. " + outcome_text(trace));
    return tree;
}

StepTree step_tree(const Trace& trace, std::size_t step) {
    const Grammar& grammar = trace.grammar();
    const TraceTree excerpt = tree_excerpt(trace, step);
    const NodeId newest = step > 0 ? trace.steps[step - 1].node : NodeId();
    StepTree result;
    for (const NodeId root : excerpt.roots) {
        add_labelled(result.tree, grammar, excerpt, root, [&](NodeId node, std::uint32_t index) {
            result.nodes.resize(index);
            result.nodes.push_back(node);
            TreeNode& drawn = result.tree.nodes[index];
            mark_recovery(drawn, trace, node);
            drawn.emphasised = node == newest;
            if (drawn.emphasised) result.newest = index;
            if (excerpt.is_cut(node)) drawn.note = "…";
            // An LL(1) parser predicts a token before it has read it.
            if (drawn.kind != TreeNode::Kind::terminal || trace.nodes[node].step >= step) return;
            const auto& leaf = trace.nodes[node];
            const std::string text = trace.input->text_between(leaf.first_token, leaf.end_token);
            const bool is_name = trace.input->is_listed && (text == drawn.label || text == grammar.name(leaf.symbol));
            if (!is_name && text != terminal_text(grammar, leaf.symbol)) drawn.note = text;
        });
    }
    result.nodes.resize(result.tree.nodes.size());
    // A screen reader is given the label.
    for (TreeNode& drawn : result.tree.nodes) drawn.label = node_text(drawn);
    return result;
}

}  // namespace viable::diagram
