// A derivation with the parser's place marked by a dot.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/grammar/grammar.hpp"

namespace viable {

class DerivationTree {
public:
    using NodeId = Index<struct DerivationNodeTag>;
    // A leaf has a symbol alone, an inner node a rule too, and the dot neither.
    struct Node {
        SymbolId symbol;
        RuleId rule;
        std::vector<NodeId> children;

        bool is_dot() const { return !symbol.valid(); }
        bool is_leaf() const { return symbol.valid() && !rule.valid(); }
    };

    NodeId add_leaf(SymbolId symbol) { return nodes_.add({symbol}); }
    NodeId add_dot() { return nodes_.add({}); }
    NodeId add_node(const Grammar& grammar, RuleId rule, std::vector<NodeId> children) {
        return nodes_.add({grammar.lhs(rule), rule, std::move(children)});
    }
    // Gives a leaf the rule's symbols as new leaves.
    void expand(const Grammar& grammar, NodeId leaf, RuleId rule);
    void insert_child(NodeId parent, std::size_t position, NodeId child);
    void set_root(NodeId root) { root_ = root; }

    NodeId root() const { return root_; }
    const Node& operator[](NodeId node) const { return nodes_[node]; }
    std::size_t size() const { return nodes_.size(); }
    // Of the subtree at `top`; by default, of the whole tree.
    std::vector<NodeId> postorder(NodeId top = {}) const;
    // Left to right, with the dot.
    std::vector<NodeId> leaves(NodeId top = {}) const;
    // The symbols of the leaves, with "none" for the dot.
    std::vector<SymbolId> frontier(NodeId top = {}) const;

private:
    IdVector<NodeId, Node> nodes_;
    NodeId root_;
};

// The smallest subtrees, one in each tree, outside which two trees with one frontier are the same.
std::pair<DerivationTree::NodeId, DerivationTree::NodeId> differing_subtrees(const DerivationTree& a,
                                                                             const DerivationTree& b);
// The smallest subtree that holds the dot, the rule it stands in, and the leaf after it.
DerivationTree::NodeId subtree_around_dot(const DerivationTree& tree);

}  // namespace viable
