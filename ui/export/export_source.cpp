#include "ui/export/export_source.hpp"

#include "ui/document/document.hpp"
#include "ui/workbench/workbench.hpp"

namespace viable::ui {

using documents::Subject;

ExportSource::ExportSource(const Workbench& workbench)
    : shown_(workbench.shown_graph()), selection_(workbench.selection()), stale_(workbench.stale()) {
    const Document* document = workbench.document();
    if (document == nullptr) return;
    path_ = document->path();
    base_.name = document->name().toStdString();
    base_.analysis = workbench.analysis().grammar ? workbench.analysis() : workbench.latest();
    base_.selector = document->snapshot()->selector;
    base_.scanner = document->scanner();
    base_.trace = workbench.shown_trace();
    base_.conflict = selection_.conflict.value_or(0);
}

bool ExportSource::offers(Subject subject) const {
    const Analysis& analysis = base_.analysis;
    if (!analysis.grammar || (needs_table(subject) && !analysis.lr && !analysis.ll)) return false;
    switch (subject) {
        case Subject::graph: return base_.selector != nullptr;
        case Subject::tree:
        case Subject::trace: return base_.trace != nullptr;
        case Subject::conflict: return analysis.conflict_count() > 0;
        case Subject::scanner: return base_.scanner != nullptr;
        default: return true;
    }
}

bool ExportSource::offers(GraphScope scope) const {
    if (!offers(Subject::graph)) return false;
    switch (scope) {
        case GraphScope::whole: return true;
        case GraphScope::around: return selection_.state.valid();
        case GraphScope::conflict: return offers(Subject::conflict);
        default: return shown_.selector && !shown_.placement.boxes.empty();
    }
}

bool ExportSource::has_selected_nonterminal() const {
    return base_.analysis.grammar && base_.analysis.grammar->is_nonterminal(selection_.symbol);
}

documents::Export ExportSource::job(Subject subject, GraphScope scope) const {
    documents::Export wanted = base_;
    wanted.subject = subject;
    if (subject == Subject::graph) choose_graph(wanted, scope);
    return wanted;
}

void ExportSource::choose_graph(documents::Export& job, GraphScope scope) const {
    const diagram::Selector& selector = *base_.selector;
    if (selector.is_small()) job.graph_style = documents::written_out(job.graph_style);
    if (scope == GraphScope::whole) {
        job.selection = diagram::whole(selector.table());
    } else if (scope == GraphScope::around) {
        job.selection = selector.around(selection_.state);
    } else if (scope == GraphScope::conflict) {
        job.selection = selector.conflict(selector.table().conflicts()[job.conflict]);
    } else if (scope == GraphScope::rearranged) {
        job.selector = shown_.selector;
        job.selection = shown_.selection;
    } else {
        documents::Arrangement arrangement{shown_.graph, shown_.placement};
        if (scope == GraphScope::visible) arrangement.crop = shown_.visible;
        job.arrangement = std::make_shared<documents::Arrangement>(std::move(arrangement));
    }
}

}  // namespace viable::ui
