#include "core/report/export/export.hpp"

#include <fmt/core.h>

#include "core/diagram/formats/graph_text.hpp"
#include "core/diagram/formats/rendering.hpp"
#include "core/diagram/formats/tikz.hpp"
#include "core/report/analysis_json.hpp"
#include "core/report/export/fitting.hpp"
#include "core/report/export/size_checks.hpp"
#include "core/report/export/subjects.hpp"
#include "core/support/text.hpp"
#include "core/support/utf8.hpp"
#include "core/trace/wording.hpp"

namespace viable::documents {
namespace {

void write_trace_fields(JsonWriter& json, const Trace& trace, Control control) {
    check_trace_size(trace);
    json.field("accepted", trace.accepted()).key("steps").begin_array();
    for (std::size_t at = 0; at < trace.steps.size(); ++at) {
        control.report(at);
        json.begin_object().field("stack", stack_text(trace, at)).field("input", input_text(trace, at));
        json.field("action", action_text(trace, at)).field("why", reason_text(trace, at)).end_object();
    }
    json.end_array();
}

std::string json_bytes(const Export& job, Control control) {
    JsonWriter json;
    json.begin_object().field("schema", 1);
    if (job.subject == Subject::sets) {
        const Grammar& grammar = *job.analysis.grammar;
        check_sets_size(grammar, GrammarSets(grammar, RuleScope::written));
        write_sets(json, grammar);
    } else if (job.subject == Subject::trace) {
        write_trace_fields(json, *job.trace, control);
    } else {
        check_table_size(job.analysis);
        write_check(json, job.analysis);
        write_grammar(json, job.analysis);
        write_table(json, job.analysis);
    }
    return json.end_object().text() + '\n';
}

std::string mermaid_bytes(const Export& job, ExportFacts& facts) {
    // Mermaid's maxTextSize and maxEdges, which a diagram cannot raise for itself.
    constexpr std::size_t most_characters = 50'000;
    constexpr std::size_t most_edges = 500;
    const diagram::BoxGraph graph = graph_of(job, false);
    std::string text = diagram::mermaid_text(graph, job.output.style.palette);
    if (count_characters(text) > most_characters || graph.edges.size() > most_edges) {
        facts.remarks.push_back(
            {Severity::warning,
             "mermaid",
             fmt::format("Mermaid will not draw this: it has {} and {}, and Mermaid's limits are {} and {}",
                         counted(count_characters(text), "character"), counted(graph.edges.size(), "edge"),
                         with_commas(most_characters), most_edges),
             {},
             "choose a part of the graph or less detail, or raise maxTextSize and maxEdges where it is shown"});
    }
    return text;
}

std::string picture_bytes(const Export& job, ExportFacts& facts, Control control) {
    const bool trees = job.subject == Subject::tree || job.subject == Subject::conflict;
    const FileType type = job.output.type;
    const diagram::Palette palette = job.output.style.palette;
    if (type == FileType::mermaid) return mermaid_bytes(job, facts);
    if (type == FileType::dot)
        return trees ? diagram::dot_text(trees_of(job, control), palette)
                     : diagram::dot_text(graph_of(job, false), palette);
    if (type == FileType::latex && trees)
        return diagram::forest_text(trees_of(job, control), job.output.style, job.output.standalone);
    auto [pages, style] = fitted_picture(job, facts, control);
    switch (type) {
        case FileType::pdf: return diagram::pdf_bytes(std::move(pages), style, {}, control);
        case FileType::png: return diagram::png_bytes(std::move(pages.front()), style, {}, control);
        case FileType::latex: return diagram::tikz_text(pages.front(), style, job.output.standalone);
        default: return diagram::svg_text(pages.front(), style);
    }
}

// Writers spend their time on the rows of tables, so that is where they are cancelled.
Document cancellable_document(const Export& job, Control control) {
    Document document = document_of(job, control);
    for (Block& block : document.blocks) {
        auto* table = std::get_if<Table>(&block);
        if (table == nullptr) continue;
        table->row = [row = std::move(table->row), control](std::size_t at) {
            control.throw_if_cancelled();
            return row(at);
        };
    }
    return document;
}

}  // namespace

std::vector<FileType> types_for(Subject subject) {
    using enum FileType;
    switch (subject) {
        case Subject::graph:
        case Subject::scanner: return {svg, pdf, png, dot, latex, mermaid};
        case Subject::tree:
        case Subject::conflict: return {svg, pdf, png, dot, latex};
        case Subject::railroad: return {svg, pdf, png, html};
        case Subject::grammar: return {html, markdown, latex, text, pdf};
        case Subject::report: return {html, text};
        default: return {html, markdown, latex, csv, json, text, pdf};
    }
}

bool is_picture(Subject subject) {
    return types_for(subject).front() == FileType::svg;
}

bool needs_table(Subject subject) {
    return subject != Subject::sets && subject != Subject::grammar && subject != Subject::railroad &&
           subject != Subject::scanner;
}

diagram::GraphStyle written_out(diagram::GraphStyle style) {
    style.most_items = 60;
    style.most_lookaheads = 20;
    return style;
}

void require_type(Subject subject, std::optional<FileType> type) {
    std::vector<std::string> suffixes;
    for (const FileType possible : types_for(subject)) {
        if (possible == type) return;
        suffixes.push_back(fmt::format(".{}", type_suffix(possible)));
    }
    throw Failure(fmt::format("“{}” can be written as {}", subject_names[static_cast<std::size_t>(subject)],
                              listed(suffixes, "or")));
}

bool is_drawn_here(Subject subject, FileType type) {
    const bool is_tree = subject == Subject::tree || subject == Subject::conflict;
    return is_picture(subject) && (type == FileType::svg || type == FileType::pdf || type == FileType::png ||
                                   (type == FileType::latex && !is_tree));
}

std::string export_bytes(const Export& job, Control control) {
    ExportFacts facts;
    return export_bytes(job, facts, control);
}

std::string export_bytes(const Export& job, ExportFacts& facts, Control control) {
    require_type(job.subject, job.output.type);
    if ((job.fit || job.legend) && !is_drawn_here(job.subject, job.output.type))
        throw Failure(
            "only a picture that Viable lays out itself can be fitted or have a legend; choose SVG, PDF or PNG");
    if (job.output.type == FileType::json) return json_bytes(job, control);
    if (is_picture(job.subject) && job.output.type != FileType::html) return picture_bytes(job, facts, control);
    return document_bytes(cancellable_document(job, control), job.output, control);
}

diagram::Scene export_preview(const Export& job, Control control) {
    ExportFacts facts;
    return export_preview(job, facts, control);
}

diagram::Scene export_preview(const Export& job, ExportFacts& facts, Control control) {
    if (!is_picture(job.subject))
        return preview_of(pages_of(cancellable_document(job, control), previewed_pages, control));
    if (!job.fit && job.output.type != FileType::png) return scene_of(job, control);
    std::vector<diagram::Scene> pages = fitted_picture(job, facts, control).pages;
    return job.fit ? preview_of(std::move(pages)) : std::move(pages.front());
}

diagram::Scene preview_of(std::vector<diagram::Scene> pages) {
    pages.resize(std::min(pages.size(), previewed_pages));
    for (diagram::Scene& page : pages)
        page.add({.shapes = {diagram::Shape::box(page.bounds, 0, {diagram::Ink::faint, 0.7}, diagram::Ink::none)}});
    return arranged(pages, {}, diagram::Direction::down);
}

}  // namespace viable::documents
