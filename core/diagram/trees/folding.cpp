#include "core/diagram/trees/folding.hpp"

#include <algorithm>
#include <array>
#include <functional>
#include <map>
#include <set>

#include "core/support/text.hpp"

namespace viable::diagram {
namespace {

// Numbers subtrees, so that two have one number if they are alike.
using SubtreeNumbers = std::map<std::pair<std::string, std::vector<std::size_t>>, std::size_t>;

class MeasuredTree {
public:
    using Place = std::pair<std::ptrdiff_t, std::ptrdiff_t>;

    MeasuredTree(const Tree& measured, SubtreeNumbers& numbers)
        : tree(measured), children(children_of(tree)), facts_(tree.nodes.size()) {
        std::ptrdiff_t dot = 0;
        for (std::uint32_t at = 0; at < tree.nodes.size(); ++at) {
            const TreeNode& node = tree.nodes[at];
            facts_[at].first = std::ssize(leaves_);
            if (node.kind == TreeNode::Kind::dot) dot = std::ssize(leaves_);
            if (children[at].empty() && node.kind != TreeNode::Kind::dot && node.kind != TreeNode::Kind::empty)
                leaves_.push_back(node.label);
            facts_[at].end = std::ssize(leaves_);
        }
        origin_ = dot;
        for (std::size_t at = tree.nodes.size(); at-- > 0;) {
            Facts& own = facts_[at];
            own.has_dot = tree.nodes[at].kind == TreeNode::Kind::dot;
            std::vector<std::size_t> parts;
            for (const std::uint32_t child : children[at]) {
                own.end = facts_[child].end;
                own.has_dot = own.has_dot || facts_[child].has_dot;
                parts.push_back(facts_[child].number);
            }
            own.number =
                numbers.try_emplace({node_text(tree.nodes[at]), std::move(parts)}, numbers.size()).first->second;
        }
    }

    Place place(std::uint32_t node) const { return {facts_[node].first - origin_, facts_[node].end - origin_}; }
    std::pair<std::size_t, Place> subtree(std::uint32_t node) const { return {facts_[node].number, place(node)}; }
    // Its label and place, and those of its children.
    std::vector<std::pair<std::string, Place>> phrase(std::uint32_t node) const {
        std::vector<std::pair<std::string, Place>> parts{{tree.nodes[node].label, place(node)}};
        for (const std::uint32_t child : children[node]) parts.emplace_back(tree.nodes[child].label, place(child));
        return parts;
    }
    bool has_dot(std::uint32_t node) const { return facts_[node].has_dot; }
    std::string leaves_text(std::uint32_t node) const {
        constexpr std::size_t widest = 20;
        const std::vector<std::string> under(leaves_.begin() + facts_[node].first, leaves_.begin() + facts_[node].end);
        const std::string text = join(under, " ");
        return under.empty()                                       ? "ε"
               : under.size() <= 2 || text_columns(text) <= widest ? text
                                                                   : under.front() + " … " + under.back();
    }

    const Tree tree;
    const Jagged<std::uint32_t> children;

private:
    struct Facts {
        std::ptrdiff_t first = 0;
        std::ptrdiff_t end = 0;
        std::size_t number = 0;
        bool has_dot = false;
    };

    std::vector<Facts> facts_;
    std::vector<std::string> leaves_;
    std::ptrdiff_t origin_ = 0;
};

Tree subtree_at(const Tree& tree, std::uint32_t top) {
    Tree part;
    for (std::uint32_t at = top; at < tree.nodes.size() && (at == top || tree.nodes[at].parent >= top); ++at)
        part.nodes.emplace_back(tree.nodes[at]).parent = at == top ? TreeNode::no_parent : tree.nodes[at].parent - top;
    return part;
}

class Folder {
public:
    using Shared = std::function<bool(std::uint32_t)>;

    Folder(const MeasuredTree& from, Shared is_shared) : from_(from), is_shared_(std::move(is_shared)) {}

    Tree fold() && {
        pending_.push_back({0, TreeNode::no_parent});
        while (!pending_.empty()) {
            const Pending next = pending_.back();
            pending_.pop_back();
            next.node == gap
                ? static_cast<void>(folded_.add({.label = "…", .kind = TreeNode::Kind::empty, .parent = next.parent}))
                : add(next);
        }
        return std::move(folded_);
    }

private:
    static constexpr std::uint32_t gap = UINT32_MAX;
    struct Pending {
        std::uint32_t node;
        std::uint32_t parent;  // in the folded tree
    };

    bool is_folded(std::uint32_t node) const { return node != 0 && !from_.has_dot(node) && is_shared_(node); }
    bool is_plain(std::uint32_t node) const {
        return !from_.has_dot(node) && (from_.children[node].empty() || is_folded(node));
    }
    bool is_link(std::uint32_t node) const {
        return !is_folded(node) && from_.children[node].size() == 1 && !from_.children[from_.children[node][0]].empty();
    }

    void add(Pending next) {
        TreeNode node = from_.tree.nodes[next.node];
        node.parent = next.parent;
        if (is_folded(next.node) && !from_.children[next.node].empty()) node.note = from_.leaves_text(next.node);
        const std::uint32_t added = folded_.add(std::move(node));
        if (is_folded(next.node)) return;
        std::uint32_t bottom = next.node;
        std::size_t links = 0;
        for (; is_link(bottom); ++links) bottom = from_.children[bottom][0];
        if (links > 2) {
            pending_.push_back({bottom, folded_.add({.label = "⋮", .kind = TreeNode::Kind::empty, .parent = added})});
        } else {
            push_children(next.node, added);
        }
    }

    void push_children(std::uint32_t node, std::uint32_t parent) {
        constexpr std::size_t most_side_by_side = 4;
        const auto children = from_.children[node];
        for (std::size_t end = children.size(); end > 0;) {
            std::size_t begin = end - 1;
            while (begin > 0 && is_plain(children[begin]) && is_plain(children[begin - 1])) --begin;
            for (std::size_t at = end; at-- > begin;) {
                const bool is_inner = end - begin > most_side_by_side && at > begin && at + 1 < end;
                if (!is_inner || at == begin + 1) pending_.push_back({is_inner ? gap : children[at], parent});
            }
            end = begin;
        }
    }

    const MeasuredTree& from_;
    Shared is_shared_;
    Tree folded_;
    std::vector<Pending> pending_;
};

}  // namespace

void focus_on_difference(Tree& one, Tree& other) {
    SubtreeNumbers numbers;
    const std::array measured{MeasuredTree(one, numbers), MeasuredTree(other, numbers)};
    std::array<std::uint32_t, 2> top{0, 0};
    while (measured[0].phrase(top[0]) == measured[1].phrase(top[1])) {
        std::vector<std::array<std::uint32_t, 2>> differing;
        for (std::size_t at = 0; at < measured[0].children[top[0]].size(); ++at) {
            const std::array pair{measured[0].children[top[0]][at], measured[1].children[top[1]][at]};
            if (measured[0].subtree(pair[0]) != measured[1].subtree(pair[1])) differing.push_back(pair);
        }
        if (differing.size() != 1) break;
        top = differing.front();
    }
    for (const std::size_t side : {0, 1}) {
        Tree& tree = side == 0 ? one : other;
        std::set<std::vector<std::pair<std::string, MeasuredTree::Place>>> theirs;
        for (std::uint32_t at = 0; at < measured[1 - side].tree.nodes.size(); ++at)
            theirs.insert(measured[1 - side].phrase(at));
        for (std::uint32_t at = 0; at < tree.nodes.size(); ++at)
            tree.nodes[at].emphasised =
                !measured[side].children[at].empty() && !theirs.contains(measured[side].phrase(at));
        tree = subtree_at(tree, top[side]);
    }
}

void fold_shared(const std::vector<Tree*>& trees) {
    SubtreeNumbers numbers;
    std::vector<MeasuredTree> measured;
    measured.reserve(trees.size());
    std::map<std::pair<std::size_t, MeasuredTree::Place>, std::set<const Tree*>> owners;
    for (const Tree* tree : trees) {
        const MeasuredTree& one = measured.emplace_back(*tree, numbers);
        for (std::uint32_t at = 0; at < tree->nodes.size(); ++at) owners[one.subtree(at)].insert(tree);
    }
    for (std::size_t side = 0; side < trees.size(); ++side) {
        const auto is_shared = [&](std::uint32_t node) {
            return owners[measured[side].subtree(node)].size() == trees.size();
        };
        if (!trees[side]->nodes.empty()) *trees[side] = Folder(measured[side], is_shared).fold();
    }
}

}  // namespace viable::diagram
