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
// Whether it is a picture that Viable lays out, and not another tool. Only those can be scaled, fitted or have a
// legend.
bool is_drawn_here(Subject subject, FileType type);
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

// The room for a picture in a document. Lengths are in points.
struct Fit {
    double width = 0;
    double height = 0;  // 0: as much as it takes
    double margin = 0;  // of a sheet of paper, which the file then has the size of; else it is cropped to the picture
    double smallest_type = 7;
};
// "a4", "a3", "a5" or "letter", perhaps with "-landscape".
inline constexpr std::array paper_names{"a4", "a4-landscape", "letter", "letter-landscape",
                                        "a3", "a3-landscape", "a5",     "a5-landscape"};
Fit fit_to_paper(std::string_view name);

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

    // Any picture, in place of the scale. A graph whose type would be too small goes over several pages of a PDF.
    std::optional<Fit> fit;
    bool legend = false;  // graph

    static auto released_members(auto& self) {
        return std::tie(self.subject, self.output, self.analysis, self.name, self.direction, self.selector,
                        self.selection, self.graph_style, self.arrangement, self.trace, self.reasons,
                        self.leaves_in_a_row, self.conflict, self.whole_derivation, self.nonterminals, self.scanner,
                        self.token);
    }
};

// What its user should know of an export.
struct ExportFacts {
    std::size_t pages = 1;
    double smallest_type = 0;  // in points, if it was fitted
    Diagnostics remarks;       // without places
};
// "3 pages; the smallest type is 7.0 pt". Empty unless it was fitted.
std::string fit_text(const ExportFacts& facts);

// Throws Failure, LimitExceeded or Cancelled.
std::string export_bytes(const Export& job, Control control = {});
std::string export_bytes(const Export& job, ExportFacts& facts, Control control = {});
// What it looks like: the picture, or the first pages of the document.
diagram::Scene export_preview(const Export& job, Control control = {});
diagram::Scene export_preview(const Export& job, ExportFacts& facts, Control control = {});
// The first of them, one under the other, each in a frame.
inline constexpr std::size_t previewed_pages = 4;
diagram::Scene preview_of(std::vector<diagram::Scene> pages);

}  // namespace viable::documents
