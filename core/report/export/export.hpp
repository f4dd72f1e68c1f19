// Everything that can be exported, as the bytes of a file. The command line and the window both come here.
#pragma once

#include <array>
#include <memory>
#include <optional>
#include <span>

#include <string>
#include <vector>
#include "core/diagram/automata/state_graph.hpp"
#include "core/report/documents/writers.hpp"
#include "core/scan/scanner.hpp"
#include "core/trace/trace.hpp"

namespace viable::documents {

enum class Subject { graph, table, sets, grammar, railroad, tree, trace, conflict, scanner, report };
// In the order of Subject.
inline constexpr std::array subject_names{"graph", "table", "sets",     "grammar", "railroad",
                                          "tree",  "trace", "conflict", "scanner", "report"};

// The usual one first.
std::vector<FileType> types_for(Subject subject);
// Whether it is a picture, rather than a table or a text.
bool is_picture(Subject subject);
// Else the grammar alone will do.
bool needs_table(Subject subject);
// Throws Failure, with the types that will do, unless the subject can be written as this one.
void require_type(Subject subject, std::optional<FileType> type);

// With lists cut only where they are very long: paper has no "N more" to click.
diagram::GraphStyle written_out(diagram::GraphStyle style);

// A graph that has its places already.
struct Arrangement {
    diagram::BoxGraph graph;
    diagram::Placement placement;
    std::optional<diagram::Rect> crop;
};

// Owns all that it refers to. Only the fields of its subject are read.
struct Export {
    Subject subject = Subject::graph;
    Output output;
    Analysis analysis;                            // with a table, unless the subject needs only the grammar
    std::string name;                             // of the grammar, for titles
    std::optional<diagram::Direction> direction;  // default: whichever fits a page better

    // graph
    std::shared_ptr<const diagram::Selector> selector;
    diagram::Selection selection;
    diagram::GraphStyle graph_style;
    std::shared_ptr<const Arrangement> arrangement;  // if set, it is drawn instead
    // tree, trace
    TracePtr trace;
    bool reasons = false;
    // tree, conflict
    bool leaves_in_a_row = false;
    std::size_t conflict = 0;
    bool whole_derivation = false;
    // railroad; none for all
    std::vector<SymbolId> nonterminals;
    // scanner; a large one is drawn around the token
    ScannerPtr scanner;
    SymbolId token;
};

// Throws Failure, LimitExceeded or Cancelled.
std::string export_bytes(const Export& job, Control control = {});
// What it looks like: the picture, or the first pages of the document.
diagram::Scene export_preview(const Export& job, Control control = {});

}  // namespace viable::documents
