// All that is worked out from one version of a document's text. Immutable.
#pragma once

#include <functional>
#include <memory>
#include <optional>

#include "core/table/analysis.hpp"

namespace viable {

class Correspondence;
class Mentions;
struct LexFile;
struct Syntax;
namespace diagram {
class Selector;
}

struct Snapshot {
    Analysis analysis;
    double milliseconds = 0;  // that the analysis took, if it was timed
    // Of any text, with errors or without; null only in the blank snapshot:
    std::shared_ptr<const Syntax> syntax;
    std::shared_ptr<const Mentions> mentions;

    // Of a Flex or JFlex file, which has no grammar:
    std::shared_ptr<const LexFile> scanner_file;
    // With a grammar:
    std::shared_ptr<const GrammarSets> sets;  // of the rules as written
    // With an LR table; has its shortest paths and predecessors, and keeps it alive:
    std::shared_ptr<const diagram::Selector> selector;
    // With a table: for each rule, the first conflict that it takes part in.
    IdVector<RuleId, std::optional<std::size_t>> first_conflicts;
    // With a table, if the document had one before: from that snapshot's numbers to this one's.
    std::shared_ptr<const Correspondence> since_previous;

    bool has_table() const { return analysis.lr || analysis.ll; }
    // What Mentions finds at an offset, in the grammar's numbers. None without a grammar.
    SymbolId symbol_at(std::size_t offset) const;
    RuleId rule_at(std::size_t offset) const;
};

using SnapshotPtr = std::shared_ptr<const Snapshot>;

// The time in milliseconds since any fixed moment. It is read on the thread of the analysis, and may be null.
using Stopwatch = std::function<double()>;

SnapshotPtr take_snapshot(std::shared_ptr<const Source> source, const AnalysisOptions& options,
                          const Snapshot& previous, const Stopwatch& stopwatch = {}, Control control = {});

}  // namespace viable
