#include "ui/trace/growing_tree.hpp"

#include "core/diagram/trees/tree.hpp"
#include "core/grammar/display.hpp"
#include "ui/paint/scene_painter.hpp"
#include "ui/trace/trace_session.hpp"
#include "ui/widgets/controls.hpp"

namespace viable::ui {
namespace {

using NodeKind = diagram::TreeNode::Kind;

diagram::TreeNode drawn_node(const Trace& trace, const ExcerptNode& part) {
    const Grammar& grammar = trace.grammar();
    const TreeNode& node = trace.nodes[part.node];
    if (!node.symbol.valid()) return {"?", NodeKind::error, part.parent};
    diagram::TreeNode drawn{display_name(grammar, node.symbol), NodeKind::nonterminal, part.parent};
    if (grammar.is_terminal(node.symbol))
        drawn.kind = node.symbol == grammar.error_symbol() ? NodeKind::error : NodeKind::terminal;
    if (part.cut) drawn.note = "…";
    return drawn;
}

}  // namespace

GrowingTree::GrowingTree(TraceSession& session) : session_(session) {
    named(this, "trace-tree", tr("Parse tree"));
    set_placeholder(tr("The tree grows here as the parser steps."));
    connect(&session, &TraceSession::step_changed, this, &GrowingTree::refresh);
    connect(this, &SceneView::clicked, this, [this](const diagram::Target& target) {
        if (node_of(target).valid()) Q_EMIT node_clicked(node_of(target));
    });
    connect(this, &SceneView::double_clicked, this, [this](const diagram::Target& target) {
        if (!node_of(target).valid()) return fit();
        session_.seek(session_.trace()->nodes[node_of(target)].step);
    });
}

NodeId GrowingTree::node_of(const diagram::Target& target) const {
    return target.kind == diagram::Target::Kind::node && target.node < excerpt_.size() ? excerpt_[target.node].node
                                                                                       : NodeId();
}

void GrowingTree::refresh() {
    excerpt_.clear();
    if (!session_.trace()) return set_scene({});
    const Trace& trace = *session_.trace();
    const std::size_t step = session_.step();
    excerpt_ = tree_excerpt(trace, step);
    const NodeId newest = step > 0 ? trace.steps[step - 1].node : NodeId();
    diagram::Tree tree;
    std::size_t focus = 0;
    for (const ExcerptNode& part : excerpt_) {
        diagram::TreeNode node = drawn_node(trace, part);
        node.emphasised = part.node == newest;
        if (node.emphasised) focus = tree.nodes.size();
        // An LL(1) parser predicts a token before it has read it.
        const bool read = node.kind == NodeKind::terminal && trace.nodes[part.node].step < step;
        const std::string_view text = read ? trace.input->source.slice(trace.span(part.node)) : "";
        if (read && text != terminal_text(trace.grammar(), trace.nodes[part.node].symbol)) node.note = text;
        tree.add(std::move(node));
    }
    for (std::uint32_t at = 0; at < excerpt_.size(); ++at) {
        if (excerpt_[at].empty) tree.add({"ε", NodeKind::empty, at});
    }
    if (tree.nodes.empty()) return set_scene({});
    set_scene(diagram::draw(tree));
    const QRectF area = to_qt(scene().parts[focus].bounds);
    if (zoom_chosen()) {
        bring_into_view(area);
    } else {
        frame(area);
    }
}

}  // namespace viable::ui
