#include "core/report/export/report.hpp"

#include <fmt/core.h>

#include <numeric>

#include "core/diagram/automata/state_graph.hpp"
#include "core/diagram/layout/layout.hpp"
#include "core/diagram/layout/ranks.hpp"
#include "core/diagram/trees/conflict_trees.hpp"
#include "core/explain/explainer.hpp"
#include "core/explain/verdict_text.hpp"
#include "core/report/analysis_text.hpp"
#include "core/report/export/phrases.hpp"
#include "core/report/export/report_states.hpp"
#include "core/report/export/sheets.hpp"
#include "core/report/export/size_checks.hpp"
#include "core/support/text.hpp"
#include "core/table/method_grammar.hpp"
#include "core/table/reasons.hpp"

namespace viable::documents {
namespace {

constexpr std::size_t most_classified_states = 100'000;
constexpr std::size_t most_pictured_conflicts = 300;
constexpr std::size_t most_tabled_cells = 10'000;

Listing listing_of(const std::string& text) {
    Listing listing;
    for (std::size_t start = 0; start < text.size();) {
        const std::size_t end = std::min(text.find('\n', start), text.size());
        listing.lines.emplace_back(text.substr(start, end - start));
        start = end + 1;
    }
    return listing;
}

void add_checks(Document& report, const Analysis& analysis) {
    report.add(Heading{1, "Checks", "checks"});
    std::vector<Row> rows;
    for (const Diagnostic& found : analysis.diagnostics) {
        const Position place = analysis.source->position(found.span.begin);
        Phrase message(found.message);
        if (!found.suggestion.empty()) message.add(" — " + found.suggestion, Face::faint);
        rows.push_back({fmt::format("{}:{}", place.line, place.column), std::string(severity_name(found.severity)),
                        std::move(message), Phrase(found.code, Face::code)});
    }
    if (rows.empty()) {
        report.add(Paragraph{"The checks found nothing."});
    } else {
        report.add(Table::of({{"Place"}, {"Severity"}, {"Finding"}, {"Code"}}, std::move(rows)));
    }
}

void add_classes(Document& report, const Analysis& analysis, Control control) {
    report.add(Heading{1, "Classes", "classes"});
    const std::size_t limit = std::min(analysis.options.max_states, most_classified_states);
    std::vector<Row> rows;
    for (const Method method : all_methods) {
        const Classification found = classify(grammar_for(analysis, method), method, limit, control);
        const Phrase title(std::string(method_title(method)), method == analysis.method ? Face::strong : Face::plain);
        if (found.past_limit) {
            rows.push_back({title, Phrase("past the limit", Face::faint)});
            continue;
        }
        rows.push_back({title, method == Method::ll1 ? "" : with_commas(found.states),
                        Phrase(with_commas(found.conflicts), found.conflicts > 0 ? Face::alert : Face::plain),
                        method == Method::ll1 ? "" : with_commas(found.resolved)});
    }
    constexpr auto right = Column::Align::right;
    report.add(Table::of({{"Method"}, {"States", right}, {"Conflicts", right}, {"Settled by precedence", right}},
                         std::move(rows)));
}

// Each node on a line, set in under its parent.
std::string outline_text(const std::vector<diagram::CaptionedTree>& trees) {
    std::string text;
    for (const diagram::CaptionedTree& one : trees) {
        text += diagram::printable(one.caption) + ":\n";
        const std::vector<diagram::TreeNode>& nodes = one.tree.nodes;
        const Jagged<std::uint32_t> children = children_of(one.tree);
        std::vector<std::size_t> depths(nodes.size(), 1);
        for (std::size_t at = 0; at < nodes.size(); ++at) {
            if (children[at].empty()) continue;
            text += std::string(2 * std::min<std::size_t>(depths[at], 40), ' ') + diagram::printable(nodes[at].label) +
                    " →";
            for (const std::uint32_t child : children[at]) {
                depths[child] = depths[at] + 1;
                const std::string name = diagram::printable(node_text(nodes[child]));
                text += children[child].empty() ? ' ' + name : " ⟨" + name + "⟩";
            }
            text += '\n';
        }
    }
    return text;
}

Phrase conflict_title(const Analysis& analysis, std::size_t index) {
    const Grammar& grammar = *analysis.grammar;
    if (analysis.ll) {
        const LlConflict& conflict = analysis.ll->conflicts()[index];
        return symbol_phrase(grammar, conflict.nonterminal, true)
            .add(", on ")
            .append(symbol_phrase(grammar, conflict.token))
            .add(fmt::format(": {}", kind_title(conflict.kind)));
    }
    const Conflict& conflict = analysis.lr->conflicts()[index];
    return Phrase("State ")
        .append(state_link(*analysis.lr, conflict.state))
        .add(", on ")
        .append(symbol_phrase(grammar, conflict.token))
        .add(": " + conflict_kind(conflict) + " conflict");
}

void add_explanation(Document& report, const Analysis& analysis, const Explanation& explanation, std::size_t index) {
    const Grammar& grammar = *analysis.grammar;
    report.add(Paragraph{explanation.sentence});
    for (const Action& action : explanation.invented) {
        if (analysis.lr)
            report.add(Paragraph{invented_sentence(*analysis.lr, analysis.lr->conflicts()[index], action)});
    }
    if (explanation.examples.empty()) return;
    const std::vector<diagram::CaptionedTree> trees = diagram::conflict_trees(analysis, explanation);
    const bool one_input = explanation.verdict == Verdict::ambiguous;
    for (std::size_t at = 0; at < (one_input ? 1 : trees.size()); ++at) {
        const std::string input = sentence_text(grammar, explanation.examples[at]);
        report.add(Paragraph{Phrase(one_input ? "Counterexample: " : "Counterexample for “" + trees[at].caption + "”: ")
                                 .add(input, Face::terminal)});
    }
    if (index >= most_pictured_conflicts) {
        report.add(listing_of(outline_text(trees)));
        return;
    }
    diagram::Scene scene = draw(trees);
    if (scene.bounds.width > 1200) scene = draw(trees, diagram::Direction::down);
    report.add(Picture{std::move(scene), outline_text(trees)});
}

void add_conflicts(Document& report, const Analysis& analysis, Control control) {
    report.add(Heading{1, "Conflicts", "conflicts"});
    if (analysis.conflict_count() == 0) {
        report.add(Paragraph{fmt::format("There are none under {}.", method_title(analysis.method))});
        return;
    }
    const std::size_t count = analysis.conflict_count();
    std::vector<std::size_t> explained(std::min(count, most_explained_conflicts));
    std::iota(explained.begin(), explained.end(), std::size_t{0});
    std::vector<Explanation> explanations(explained.size());
    const auto keep = [&explanations](std::size_t at, Explanation found) { explanations[at] = std::move(found); };
    Explainer(analysis, control).decide_all(explained, default_effort(count), keep, control);
    if (explained.size() < count) {
        report.add(Paragraph{fmt::format("These are the first {} of {}; viable explain covers them all.",
                                         with_commas(explained.size()), counted(count, "conflict"))});
    }
    for (std::size_t at = 0; at < explanations.size(); ++at) {
        report.add(Heading{2, conflict_title(analysis, at), conflict_anchor(at)});
        add_explanation(report, analysis, explanations[at], at);
    }
}

void add_graph(Document& report, const diagram::Selector& selector, Control control) {
    report.add(Heading{1, "Graph", "graph"});
    const bool small = selector.is_small();
    if (!small)
        report.add(Paragraph{
            "The automaton is too large for one picture. This part shows its start, and every state is listed below."});
    const diagram::Selection selection =
        small ? diagram::whole(selector.table()) : selector.around(Automaton::start_state);
    diagram::BoxGraph graph = diagram::state_graph(selector, selection, {.most_items = small ? 24U : 12U});
    graph.direction = diagram::best_direction(graph);
    const auto link_of = [](const diagram::Target& target) {
        return state_anchor(target.kind == diagram::Target::Kind::edge ? target.to : target.state);
    };
    try {
        report.add(Picture{draw(graph, diagram::lay_out(graph, {}, control)), {}, link_of});
    } catch (const LimitExceeded& limit) {
        report.add(Paragraph{Phrase(fmt::format("The graph is left out: {}.", limit.what()), Face::alert)});
    }
}

}  // namespace

Document report_document(const Analysis& analysis, const std::string& name, bool graph, Control control) {
    if (analysis.lr && analysis.lr->state_count() > most_reported_states) {
        throw LimitExceeded(fmt::format("{} are too many for a report (the limit is {}); choose a method with fewer",
                                        counted(analysis.lr->state_count(), "state"),
                                        with_commas(most_reported_states)));
    }
    if (analysis.lr) check_transition_count(*analysis.lr);
    if (analysis.ll) check_table_size(analysis);
    const Grammar& grammar = *analysis.grammar;
    Document report{.title = "Report on " + name, .contents = true, .state_prefix = analysis.lr ? "state-" : ""};
    report.add(listing_of(summary_text(analysis, Style())));
    report.add(Heading{1, "Grammar", "grammar"});
    // Sections, since a page lays out only those in sight.
    report.add(Heading{2, "Rules"});
    report.add(rules_table(grammar));
    report.add(Heading{2, "Cross-reference"});
    report.add(cross_reference(grammar));
    add_checks(report, analysis);
    report.add(Heading{1, "Sets", "sets"});
    report.add(Heading{2, "Nullable, FIRST, LAST and FOLLOW"});
    report.add(sets_table(analysis.grammar));
    add_classes(report, analysis, control);
    add_conflicts(report, analysis, control);
    Table table = parse_table(analysis, most_tabled_cells);
    if (table.grid || analysis.ll) {
        report.add(Heading{1, "Table", "table"});
        report.add(std::move(table));
    }
    if (analysis.lr) {
        const diagram::Selector selector(*analysis.lr);
        if (graph) add_graph(report, selector, control);
        add_states(report, selector, control);
    }
    return report;
}

}  // namespace viable::documents
