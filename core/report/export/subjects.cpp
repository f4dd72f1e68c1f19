#include "core/report/export/subjects.hpp"

#include <fmt/core.h>

#include "core/diagram/layout.hpp"
#include "core/diagram/railroad/railroad.hpp"
#include "core/diagram/ranks.hpp"
#include "core/diagram/formats/rendering.hpp"
#include "core/diagram/scanner_diagram.hpp"
#include "core/grammar/display.hpp"
#include "core/report/export/phrases.hpp"
#include "core/report/export/report.hpp"
#include "core/report/export/sheets.hpp"
#include "core/support/text.hpp"
#include "core/trace/wording.hpp"

namespace viable::documents {
namespace {

using diagram::Scene;

constexpr std::size_t most_tree_nodes = 200'000;
constexpr std::size_t most_trace_steps = 1'000'000;
constexpr std::size_t most_csv_cells = 200'000'000;

[[noreturn]] void refuse_graph(std::size_t states) {
    throw LimitExceeded(
        fmt::format("the graph of {} is too large to lay out. Choose a part with --around STATE, --states A,B,... "
                    "or --conflict STATE:TOKEN, or write DOT, which has no limit",
                    counted(states, "state")));
}

diagram::BoxGraph lr_graph(const Export& job, bool to_lay_out) {
    const std::size_t states = job.selection.states.size();
    if (to_lay_out && states > diagram::most_boxes) refuse_graph(states);
    diagram::GraphStyle style = job.graph_style;
    style.direction = job.direction.value_or(diagram::Direction::right);
    style.all_edges = style.all_edges || !to_lay_out;
    diagram::BoxGraph graph = diagram::state_graph(*job.selector, job.selection, style);
    if (to_lay_out && !diagram::can_lay_out(graph)) refuse_graph(states);
    return graph;
}

diagram::BoxGraph dfa_graph(const Export& job, bool to_lay_out) {
    if (job.token.valid()) return diagram::scanner_graph(*job.scanner, diagram::path_to_token(*job.scanner, job.token));
    return diagram::scanner_graph(*job.scanner, {}, to_lay_out ? diagram::whole_scanner_states : SIZE_MAX);
}

// As it stands at the end of the parse.
diagram::Tree parse_tree(const Trace& trace) {
    using Kind = diagram::TreeNode::Kind;
    if (trace.nodes.size() > most_tree_nodes) {
        throw LimitExceeded(fmt::format("a tree of {} is too large to draw (the limit is {})",
                                        counted(trace.nodes.size(), "node"), with_commas(most_tree_nodes)));
    }
    const Grammar& grammar = trace.grammar();
    diagram::Tree tree;
    std::vector<std::pair<NodeId, std::uint32_t>> pending;
    const auto queue = [&pending](std::span<const NodeId> nodes, std::uint32_t parent) {
        for (auto node = nodes.rbegin(); node != nodes.rend(); ++node) pending.emplace_back(*node, parent);
    };
    queue(trace.roots(trace.steps.size() - 1), diagram::TreeNode::no_parent);
    while (!pending.empty()) {
        const auto [id, parent] = pending.back();
        pending.pop_back();
        const TreeNode& node = trace.nodes[id];
        if (node.symbol == Grammar::end_symbol && parent == diagram::TreeNode::no_parent && !tree.nodes.empty())
            continue;
        const bool faulty = !node.symbol.valid() || node.symbol == grammar.error_symbol();
        const std::string name = node.symbol.valid() ? display_name(grammar, node.symbol) : "";
        const std::string text = node_text(trace, id);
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

Scene stacked_railroads(const std::vector<diagram::Railroad>& diagrams) {
    std::vector<Scene> scenes;
    std::vector<std::string> names;
    for (const diagram::Railroad& one : diagrams) {
        scenes.push_back(one.scene);
        names.push_back(one.scene.title);
    }
    Scene whole = arranged(scenes, names, diagram::Direction::down);
    whole.title = "Syntax diagrams";
    return whole;
}

Document railroad_document(const Export& job) {
    const Grammar& grammar = *job.analysis.grammar;
    std::vector<diagram::Railroad> diagrams = diagram::railroads(grammar, job.nonterminals);
    const auto drawn = std::make_shared<IdVector<SymbolId, bool>>(grammar.symbol_count());
    IdVector<SymbolId, std::vector<SymbolId>> users(grammar.symbol_count());
    for (const diagram::Railroad& one : diagrams) {
        (*drawn)[one.nonterminal] = true;
        for (const SymbolId used : one.uses) users[used].push_back(one.nonterminal);
    }
    const auto link_of = [drawn](const diagram::Target& target) {
        return target.symbol.valid() && (*drawn)[target.symbol] ? symbol_anchor(target.symbol) : "";
    };
    Document document{"Syntax of " + job.name};
    for (diagram::Railroad& one : diagrams) {
        document.add(Heading{2, one.scene.title, symbol_anchor(one.nonterminal)});
        document.add(Picture{std::move(one.scene), {}, link_of});
        if (users[one.nonterminal].empty()) continue;
        document.add(
            Paragraph{Phrase("Used in: ", Face::faint).append(symbols_phrase(grammar, users[one.nonterminal], true))});
    }
    return document;
}

Document table_document(const Export& job) {
    Document document{fmt::format("{} table of {}", method_title(job.analysis.method), job.name)};
    const bool csv = job.output.type == FileType::csv;
    document.add(csv ? parse_table(job.analysis, most_csv_cells) : parse_table(job.analysis));
    // A fragment goes into a text that has the rules already.
    if (csv || (job.output.type == FileType::latex && !job.output.standalone)) return document;
    document.add(Heading{1, "Rules"});
    document.add(rules_table(*job.analysis.grammar));
    return document;
}

Document trace_document(const Export& job) {
    if (job.trace->steps.size() > most_trace_steps) {
        throw LimitExceeded(fmt::format("a trace of {} is too long for a document (the limit is {})",
                                        counted(job.trace->steps.size(), "step"), with_commas(most_trace_steps)));
    }
    return {fmt::format("{} parse with {}", method_title(job.analysis.method), job.name),
            {trace_table(job.trace, job.reasons), Paragraph{outcome_text(*job.trace)}}};
}

}  // namespace

diagram::BoxGraph graph_of(const Export& job, bool to_lay_out) {
    if (job.subject == Subject::graph && job.arrangement) return job.arrangement->graph;
    diagram::BoxGraph graph = job.subject == Subject::graph ? lr_graph(job, to_lay_out) : dfa_graph(job, to_lay_out);
    graph.direction = job.direction                 ? *job.direction
                      : diagram::can_lay_out(graph) ? diagram::best_direction(graph)
                                                    : diagram::Direction::right;
    return graph;
}

std::vector<diagram::CaptionedTree> trees_of(const Export& job, Control control) {
    if (job.subject == Subject::tree) return {{"", parse_tree(*job.trace)}};
    const Explanation explanation = explain_conflict(job.analysis, job.conflict, control);
    if (explanation.examples.empty())
        throw Failure("no derivation has any action of this conflict, so there are no trees");
    return diagram::conflict_trees(job.analysis, explanation, job.whole_derivation);
}

Scene scene_of(const Export& job, Control control) {
    if (job.subject == Subject::railroad)
        return stacked_railroads(diagram::railroads(*job.analysis.grammar, job.nonterminals));
    if (job.subject == Subject::tree || job.subject == Subject::conflict) {
        Scene scene =
            draw(trees_of(job, control), job.direction.value_or(diagram::Direction::right), {job.leaves_in_a_row});
        scene.title = job.subject == Subject::tree ? "Parse tree" : "The readings of a conflict";
        return scene;
    }
    if (job.subject == Subject::graph && job.arrangement) {
        const Scene scene = draw(job.arrangement->graph, job.arrangement->placement);
        return job.arrangement->crop ? scene.cropped(*job.arrangement->crop) : scene;
    }
    const diagram::BoxGraph graph = graph_of(job, true);
    try {
        return draw(graph, diagram::lay_out(graph, {}, control));
    } catch (const LimitExceeded& limit) {
        throw LimitExceeded(fmt::format("{}. Choose fewer states or less detail, or write DOT", limit.what()));
    }
}

std::vector<Scene> picture_pages(const Export& job, Control control) {
    std::vector<Scene> pages{scene_of(job, control)};
    if (job.subject != Subject::railroad || pages[0].bounds.height * job.output.style.scale <= diagram::largest_page)
        return pages;
    pages.clear();
    for (const diagram::Railroad& one : diagram::railroads(*job.analysis.grammar, job.nonterminals))
        pages.push_back(stacked_railroads({one}));
    return pages;
}

Document document_of(const Export& job, Control control) {
    const Grammar& grammar = *job.analysis.grammar;
    switch (job.subject) {
        case Subject::table: return table_document(job);
        case Subject::sets: return {"Sets of " + job.name, {sets_table(job.analysis.grammar)}};
        case Subject::trace: return trace_document(job);
        case Subject::grammar:
            return {"Grammar " + job.name,
                    {rules_table(grammar), Heading{1, "Cross-reference"}, cross_reference(grammar)}};
        case Subject::report:
            return report_document(job.analysis, job.name, job.output.type != FileType::text, control);
        default: return railroad_document(job);
    }
}

}  // namespace viable::documents
