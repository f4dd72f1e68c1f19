// A tidy drawing of a labelled tree: parents are centred over their children, and subtrees sit as close as their
// outlines allow. Takes linear time, at any depth.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "core/diagram/scene.hpp"
#include "core/support/jagged.hpp"

namespace viable::diagram {

struct TreeNode {
    // `dot` is the parser's place, and needs no label; `empty` is the ε under an empty rule.
    enum class Kind : std::uint8_t { nonterminal, terminal, dot, empty, error };
    static constexpr std::uint32_t no_parent = UINT32_MAX;

    std::string label;
    Kind kind = Kind::nonterminal;
    std::uint32_t parent = no_parent;
    bool emphasised = false;  // framed, with heavy lines to its children
    std::string note;         // a small second line, such as a token's text
};

// Siblings stand in the order of the list; a parent may come before or after its children. Several roots stand side
// by side, as the trees on a parser's stack do.
struct Tree {
    std::vector<TreeNode> nodes;

    std::uint32_t add(TreeNode node) {
        nodes.push_back(std::move(node));
        return static_cast<std::uint32_t>(nodes.size() - 1);
    }
};

struct CaptionedTree {
    std::string caption;
    Tree tree;
};

struct TreeStyle {
    bool leaves_in_a_row = false;  // all leaves at the bottom, where they read as the sentence
};

// The children of each node. The roots are those of one more node, after the last.
Jagged<std::uint32_t> children_of(const Tree& tree);
// Its label, or the sign of its kind.
std::string node_text(const TreeNode& node);

// The area of each node.
std::vector<Rect> lay_out_tree(const Tree& tree, const TreeStyle& style = {});
// Part i is node i, with the lines to its children. Its target has Kind::node and that index.
Scene draw(const Tree& tree, const TreeStyle& style = {});
// Side by side, or one under the other.
Scene draw(const std::vector<CaptionedTree>& trees, Direction direction = Direction::right,
           const TreeStyle& style = {});

}  // namespace viable::diagram
