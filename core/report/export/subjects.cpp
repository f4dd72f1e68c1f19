#include "core/report/export/subjects.hpp"

#include <fmt/core.h>

#include "core/diagram/automata/scanner_diagram.hpp"
#include "core/diagram/formats/rendering.hpp"
#include "core/diagram/layout/layout.hpp"
#include "core/diagram/layout/ranks.hpp"
#include "core/diagram/legend.hpp"
#include "core/diagram/railroad/railroad.hpp"
#include "core/diagram/trees/parse_tree.hpp"
#include "core/grammar/display.hpp"
#include "core/report/export/phrases.hpp"
#include "core/report/export/report.hpp"
#include "core/report/export/sheets.hpp"
#include "core/report/export/size_checks.hpp"
#include "core/support/text.hpp"
#include "core/trace/wording.hpp"

namespace viable::documents {
namespace {

using diagram::Scene;

constexpr std::size_t most_csv_cells = 200'000'000;
constexpr std::size_t most_written_edges = 1'000'000;

constexpr const char* how_to_choose = "Choose a part with --around STATE, --states A,B,... or --conflict STATE:TOKEN";

[[noreturn]] void refuse_graph(std::size_t states) {
    throw LimitExceeded(
        fmt::format("the graph of {} is too large to lay out (the limits are {} states and {} lines). {}, or write DOT",
                    counted(states, "state"), diagram::most_boxes, diagram::most_edges, how_to_choose));
}

void refuse_too_many_edges(const LrTable& table, const std::set<StateId>& states) {
    std::size_t edges = 0;
    for (const StateId state : states) {
        for (const Transition& step : table.transitions(state)) edges += states.count(step.target);
        if (edges <= most_written_edges) continue;
        throw LimitExceeded(fmt::format("the graph has too many transitions to write out (the limit is {}). {}",
                                        with_commas(most_written_edges), how_to_choose));
    }
}

diagram::BoxGraph lr_graph(const Export& job, bool to_lay_out) {
    const std::size_t states = job.selection.states.size();
    if (to_lay_out && states > diagram::most_boxes) refuse_graph(states);
    if (!to_lay_out) refuse_too_many_edges(job.selector->table(), job.selection.states);
    diagram::GraphStyle style = job.graph_style;
    style.direction = job.direction.value_or(diagram::Direction::right);
    style.all_edges = style.all_edges || !to_lay_out;
    diagram::BoxGraph graph = diagram::state_graph(*job.selector, job.selection, style);
    if (to_lay_out && !diagram::can_lay_out(graph)) refuse_graph(states);
    return graph;
}

diagram::BoxGraph dfa_graph(const Export& job, bool to_lay_out) {
    const Scanner& scanner = *job.scanner;
    if (!job.token.valid())
        return diagram::scanner_graph(scanner, {}, to_lay_out ? diagram::whole_scanner_states : SIZE_MAX);
    const diagram::ScannerPath path = diagram::path_to_token(scanner, job.token);
    if (path.empty())
        throw Failure(fmt::format("no state of the scanner accepts {}", display_name(scanner.grammar(), job.token)));
    return diagram::scanner_graph(scanner, path);
}

Scene with_legend(Scene scene, const Export& job, const diagram::BoxGraph& graph) {
    constexpr double least_width = 420;
    if (job.legend)
        scene.insert(diagram::legend_of(graph, std::max(scene.bounds.width, least_width)),
                     {scene.bounds.x, scene.bounds.bottom()});
    return scene;
}

Scene stacked_railroads(std::vector<diagram::Railroad> diagrams) {
    std::vector<Scene> scenes;
    std::vector<std::string> names;
    for (diagram::Railroad& one : diagrams) {
        names.push_back(one.scene.title);
        scenes.push_back(std::move(one.scene));
    }
    Scene whole = arranged(scenes, names, diagram::Direction::down);
    whole.title = "Syntax diagrams";
    return whole;
}

Document railroad_document(const Export& job, Control control) {
    const Grammar& grammar = *job.analysis.grammar;
    std::vector<diagram::Railroad> diagrams = diagram::railroads(grammar, job.nonterminals, control);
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
    check_table_size(job.analysis);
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
    check_trace_size(*job.trace);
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
    if (job.subject == Subject::tree) return {{"", diagram::parse_tree(*job.trace)}};
    const Explanation explanation = explain_conflict(job.analysis, job.conflict, control);
    if (explanation.examples.empty())
        throw Failure("no input needs any action of this conflict, so there is no counterexample to draw");
    return diagram::conflict_trees(job.analysis, explanation, job.whole_derivation);
}

Scene scene_of(const Export& job, Control control) {
    if (job.subject == Subject::railroad)
        return stacked_railroads(diagram::railroads(*job.analysis.grammar, job.nonterminals, control));
    if (job.subject == Subject::tree || job.subject == Subject::conflict) {
        Scene scene =
            draw(trees_of(job, control), job.direction.value_or(diagram::Direction::right), {job.leaves_in_a_row});
        scene.title = job.subject == Subject::tree ? "Parse tree" : "The readings of a conflict";
        return scene;
    }
    if (job.subject == Subject::graph && job.arrangement) {
        const Scene scene = draw(job.arrangement->graph, job.arrangement->placement);
        return job.arrangement->crop ? scene.cropped(*job.arrangement->crop)
                                     : with_legend(scene, job, job.arrangement->graph);
    }
    const diagram::BoxGraph graph = graph_of(job, true);
    try {
        return with_legend(draw(graph, diagram::lay_out(graph, {}, control)), job, graph);
    } catch (const LimitExceeded& limit) {
        throw LimitExceeded(fmt::format("{}. Choose fewer states or less detail, or write DOT", limit.what()));
    }
}

std::vector<Scene> picture_pages(const Export& job, Control control) {
    std::vector<Scene> pages;
    pages.push_back(scene_of(job, control));
    if (job.subject != Subject::railroad || pages[0].bounds.height * job.output.style.scale <= diagram::largest_page)
        return pages;
    pages.clear();
    for (const diagram::Railroad& one : diagram::railroads(*job.analysis.grammar, job.nonterminals, control))
        pages.push_back(stacked_railroads({one}));
    return pages;
}

Document document_of(const Export& job, Control control) {
    const Grammar& grammar = *job.analysis.grammar;
    switch (job.subject) {
        case Subject::table: return table_document(job);
        // Programs read CSV, and take each word of a set for a token.
        case Subject::sets:
            return {"Sets of " + job.name, {sets_table(job.analysis.grammar, job.output.type != FileType::csv)}};
        case Subject::trace: return trace_document(job);
        case Subject::grammar:
            return {"Grammar " + job.name,
                    {rules_table(grammar), Heading{1, "Cross-reference"}, cross_reference(grammar)}};
        case Subject::report:
            return report_document(job.analysis, job.name, job.output.type != FileType::text, control);
        default: return railroad_document(job, control);
    }
}

}  // namespace viable::documents
