#include "core/report/derivation_text.hpp"

#include <iterator>

#include "core/grammar/display.hpp"

namespace viable {

std::vector<std::string> derivation_lines(const Grammar& grammar, const DerivationTree& tree,
                                          DerivationTree::NodeId top, const Style& style) {
    // Past this the lines stop moving right, so that the text stays linear in the tree.
    constexpr std::size_t deepest_indent = 400;
    struct Line {
        DerivationTree::NodeId node;  // none for a run of leaves
        std::string text;
        std::string indent;
        bool last = true;
    };
    std::vector<std::string> lines;
    for (std::vector<Line> todo{{top}}; !todo.empty();) {
        const Line line = std::move(todo.back());
        todo.pop_back();
        const std::string branch = lines.empty() ? "" : style.faint(line.indent + (line.last ? "└─ " : "├─ "));
        const std::string below = lines.empty() || line.indent.size() > deepest_indent
                                      ? line.indent
                                      : line.indent + (line.last ? "   " : "│  ");
        lines.push_back(branch +
                        (line.node.valid() ? style.accent(display_name(grammar, tree[line.node].symbol)) : line.text));
        if (!line.node.valid()) continue;

        std::vector<Line> children;
        for (const auto child : tree[line.node].children) {
            if (tree[child].rule.valid()) {
                children.push_back({child, {}, below, false});
                continue;
            }
            if (children.empty() || children.back().node.valid()) children.push_back({{}, {}, below, false});
            std::string& run = children.back().text;
            run.append(run.empty() ? "" : " ")
                .append(tree[child].is_dot() ? style.bad("•") : display_name(grammar, tree[child].symbol));
        }
        if (grammar.rhs(tree[line.node].rule).empty()) {
            children = {{{}, children.empty() ? "ε" : "ε " + children.front().text, below}};
        }
        children.back().last = true;
        todo.insert(todo.end(), std::make_move_iterator(children.rbegin()), std::make_move_iterator(children.rend()));
    }
    return lines;
}

}  // namespace viable
