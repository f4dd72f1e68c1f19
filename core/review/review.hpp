// What an edit does to a parser.
#pragma once

#include "core/explain/fixes/fix.hpp"
#include "core/review/blame.hpp"
#include "core/review/cell_changes.hpp"
#include "core/review/renames.hpp"
#include "core/review/sentence_changes.hpp"
#include "core/run/corpus.hpp"
#include "core/table/syntax_analysis.hpp"

namespace viable {

// The part that is quick enough for every keystroke.
struct TableReview {
    Analysis before;  // under the new names
    Analysis after;
    SyntaxPtr old_syntax;
    SyntaxPtr syntax;
    std::vector<Renaming> renames;
    std::vector<RuleId> added_rules;
    std::vector<RuleId> removed_rules;      // of the old grammar
    std::vector<RuleId> edited_actions;     // rules that both have, with other code, labels or types
    std::vector<RuleId> edited_precedence;  // the same, with that of another token
    ConflictChanges conflicts;
    std::vector<Blame> blame;
    std::vector<Resolution> settled;
    bool edits_other_code = false;  // such as the prologue
    bool splits = false;            // a GLR parser with conflicts takes actions that the proof leaves out

    // Both take a place among the new table's conflicts. The blame is null for an old one, and if no edit is guilty.
    bool is_new(std::size_t conflict) const;
    const Blame* blame_of(std::size_t conflict) const;
};

// Both have an LR table.
TableReview review_tables(const SyntaxAnalysis& before, const SyntaxAnalysis& after, Control control = {});

struct SampleChange {
    SampleResult before;
    SampleResult after;
};

struct Review : TableReview {
    SentenceChanges sentences;
    std::vector<SampleChange> samples;

    // As for a fix, input that was rejected may become accepted.
    BehaviourEffect behaviour() const;
    // The old parser's and the new one's, of one of `sentences.reparsed`.
    std::pair<TracePtr, TracePtr> both_parses(std::size_t reparse) const;
};

// The samples and the scanner that are kept with the new grammar serve both parsers. Throws Failure if they cannot be
// read.
Review review_edit(const Analysis& before, const Analysis& after, const Companion& companion, Control control = {});
// The same, for tables that have been compared.
Review review_edit(TableReview tables, const Companion& companion, Control control = {});

}  // namespace viable
