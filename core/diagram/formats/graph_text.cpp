#include "core/diagram/formats/graph_text.hpp"

#include <fmt/core.h>

#include "core/support/text.hpp"

namespace viable::diagram {
namespace {

// Each line of the box, with the lookaheads in a column.
std::vector<std::string> box_rows(const Box& box) {
    std::vector<std::string> rows{printable(box.note.empty() ? box.title : box.title + "  (" + box.note + ")")};
    std::size_t widest = 0;
    for (const BoxLine& line : box.lines) widest = std::max(widest, text_columns(line.label.text()));
    for (const BoxLine& line : box.lines) {
        std::string row = line.label.text();
        if (!line.aside.empty()) row += std::string(widest - text_columns(row), ' ') + "  │ " + line.aside.text();
        rows.push_back(std::move(row));
    }
    std::vector<std::string> tags;
    for (const BoxLine& tag : box.footer) {
        if (tag.target.kind == Target::Kind::bundle) tags.push_back(tag.label.text());
    }
    if (!tags.empty()) rows.push_back(join(tags, ", "));
    return rows;
}

// Graphviz fails on an unbroken string of 16 KB, so long ones are written in pieces.
std::string dot_string(const std::vector<std::string>& rows, std::string_view row_end = {}) {
    constexpr std::size_t piece = 2000;
    std::string text = "\"";
    std::size_t piece_start = 0;
    for (const std::string& row : rows) {
        for (const char c : row) {
            if (text.size() - piece_start > piece && (static_cast<unsigned char>(c) & 0xC0U) != 0x80U) {
                text += "\" + \"";
                piece_start = text.size();
            }
            if (c == '"' || c == '\\') text += '\\';
            text += c;
            if (c == '&') text += "amp;";
        }
        text += row_end;
    }
    return text + '"';
}

std::string dot_preamble(std::string_view attributes, Palette palette) {
    return fmt::format(
        "digraph {{\n  graph [{4}, bgcolor=\"{1}\", fontname=\"{0}\", fontsize=11, fontcolor=\"{2}\"];\n"
        "  node [fontname=\"{0}\", fontsize=11, fontcolor=\"{2}\", color=\"{3}\"];\n"
        "  edge [fontname=\"{0}\", fontsize=11, fontcolor=\"{2}\", color=\"{3}\"];\n",
        font_family, colour_text(Ink::paper, palette), colour_text(Ink::text, palette), colour_text(Ink::line, palette),
        attributes);
}

// States keep their numbers as names, so that a script can find them.
std::string node_name(const BoxGraph& graph, std::size_t box) {
    const Target& target = graph.boxes[box].target;
    return target.kind == Target::Kind::state ? fmt::format("s{}", target.state.value) : fmt::format("n{}", box);
}

std::string dot_box(const Box& box, Palette palette) {
    std::string text = "label=" + dot_string(box_rows(box), is_round(box) || box.stub ? "" : "\\l");
    text += is_round(box) ? ", shape=circle"
            : box.stub    ? ", shape=box, style=\"rounded,dashed\""
                          : ", shape=box, style=rounded";
    if (box.accepting) text += ", peripheries=2";
    if (box.conflict || box.mark == Mark::selected) {
        text += fmt::format(R"(, penwidth={}, color="{}")", box.conflict ? 3 : 2,
                            colour_text(box.conflict ? Ink::conflict : Ink::focus, palette));
    }
    return text;
}

std::string dot_edge(const Edge& edge, Palette palette) {
    std::string text = "label=" + dot_string({edge.label.text()});
    if (edge.kind != Edge::Kind::shift)
        text += edge.kind == Edge::Kind::go_to ? ", style=dashed, arrowhead=empty" : ", style=dotted";
    if (edge.conflict) text += ", arrowhead=normalnormal";
    if (edge.conflict || edge.mark != Mark::none) {
        text += fmt::format(R"(, penwidth=2, color="{}")",
                            colour_text(edge.conflict ? Ink::conflict : Ink::focus, palette));
    }
    return text;
}

// Mermaid reads HTML and Markdown in labels, so all ASCII but letters and digits goes as numeric entities.
std::string mermaid_string(const std::vector<std::string>& rows) {
    std::string text = "\"";
    for (const std::string& row : rows) {
        if (&row != &rows.front()) text += "<br>";
        for (std::size_t at = 0; at < row.size(); ++at) {
            const char c = row[at];
            // It finds formulas and icons even in entities; an invisible word joiner breaks them up.
            if (at > 0 && (row.compare(at - 1, 2, "$$") == 0 || row.compare(at - 1, 4, ":fa-") == 0)) text += "#8288;";
            const bool plain = static_cast<unsigned char>(c) >= 0x80 || (c >= '0' && c <= '9') ||
                               (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') ||
                               (c == ' ' && at > 0 && row[at - 1] != ' ');
            text += plain ? std::string(1, c) : fmt::format("#{};", c == ' ' ? 160 : static_cast<int>(c));
        }
    }
    return text + '"';
}

std::string mermaid_box(const Box& box) {
    const std::string label = mermaid_string(box_rows(box));
    const std::string shape = is_round(box)   ? (box.accepting ? "(((" + label + ")))" : "((" + label + "))")
                              : box.accepting ? "[[" + label + "]]"
                                              : "(" + label + ")";
    return shape + (box.conflict                 ? ":::conflict"
                    : box.stub                   ? ":::bundle"
                    : box.mark == Mark::selected ? ":::focus"
                                                 : ":::state");
}

}  // namespace

std::string dot_text(const BoxGraph& graph, Palette palette) {
    std::string text = dot_preamble(graph.direction == Direction::right ? "rankdir=LR" : "rankdir=TB", palette);
    for (std::size_t box = 0; box < graph.boxes.size(); ++box) {
        const std::string name = node_name(graph, box);
        text += fmt::format("  {} [{}];\n", name, dot_box(graph.boxes[box], palette));
        if (graph.boxes[box].start)
            text += fmt::format("  start_{0} [shape=point, style=invis];\n  start_{0} -> {0};\n", name);
    }
    for (const Edge& edge : graph.edges) {
        text += fmt::format("  {} -> {} [{}];\n", node_name(graph, edge.from), node_name(graph, edge.to),
                            dot_edge(edge, palette));
    }
    return text + "}\n";
}

std::string dot_text(const std::vector<CaptionedTree>& trees, Palette palette) {
    std::string text = dot_preamble("ordering=out, ranksep=0.3, nodesep=0.15", palette);
    text += "  node [shape=plaintext, width=0.3, height=0.25, margin=0.04];\n  edge [dir=none];\n";
    for (std::size_t number = 0; number < trees.size(); ++number) {
        text += fmt::format("  subgraph cluster_{} {{\n    peripheries=0;\n    label={};\n", number,
                            dot_string({printable(trees[number].caption)}));
        const std::vector<TreeNode>& nodes = trees[number].tree.nodes;
        for (std::size_t at = 0; at < nodes.size(); ++at) {
            std::string label = dot_string({printable(node_text(nodes[at]))});
            if (!nodes[at].note.empty())
                label = dot_string({printable(nodes[at].label), printable(nodes[at].note)}, "\\n");
            text += fmt::format("    t{}_{} [label={}{}];\n", number, at, label,
                                nodes[at].emphasised ? ", shape=box, style=\"rounded,bold\"" : "");
        }
        for (std::size_t at = 0; at < nodes.size(); ++at) {
            if (nodes[at].parent == TreeNode::no_parent) continue;
            text += fmt::format("    t{0}_{1} -> t{0}_{2}{3};\n", number, nodes[at].parent, at,
                                nodes[at].kind == TreeNode::Kind::dot ? " [style=invis]" : "");
        }
        text += "  }\n";
    }
    return text + "}\n";
}

std::string mermaid_text(const BoxGraph& graph, Palette palette) {
    std::string text =
        fmt::format("%%{{init: {{\"theme\": \"{}\", \"flowchart\": {{\"wrappingWidth\": 1000}}}}}}%%\nflowchart {}\n",
                    palette == Palette::dark ? "dark" : "neutral", graph.direction == Direction::right ? "LR" : "TB");
    const auto add_class = [&](std::string_view name, Ink line, Ink fill, std::string_view more) {
        text +=
            fmt::format("  classDef {} text-align:left,font-family:monospace,stroke:{},fill:{},color:{}{}\n", name,
                        colour_text(line, palette), colour_text(fill, palette), colour_text(Ink::text, palette), more);
    };
    add_class("state", Ink::line, Ink::box, "");
    add_class("focus", Ink::focus, Ink::focus_fill, ",stroke-width:2px");
    add_class("conflict", Ink::conflict, Ink::conflict_fill, ",stroke-width:4px");
    add_class("bundle", Ink::faint, Ink::closure, ",stroke-dasharray:4");
    for (std::size_t box = 0; box < graph.boxes.size(); ++box)
        text += "  " + node_name(graph, box) + mermaid_box(graph.boxes[box]) + '\n';
    for (const Edge& edge : graph.edges) {
        const char* arrow = edge.conflict ? "==>" : edge.kind == Edge::Kind::shift ? "-->" : "-.->";
        const std::string label = edge.label.empty() ? "" : '|' + mermaid_string({edge.label.text()}) + '|';
        text += fmt::format("  {} {}{} {}\n", node_name(graph, edge.from), arrow, label, node_name(graph, edge.to));
    }
    return text;
}

}  // namespace viable::diagram
