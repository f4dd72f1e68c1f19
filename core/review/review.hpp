// What an edit does to a parser.
#pragma once

#include "core/review/blame.hpp"
#include "core/review/cell_changes.hpp"
#include "core/review/renames.hpp"
#include "core/review/sentence_changes.hpp"
#include "core/run/corpus.hpp"

namespace viable {

// The part that is quick enough for every keystroke.
struct TableReview {
    Analysis before;  // under the new names
    Analysis after;
    std::vector<Renaming> renames;
    std::vector<RuleId> added_rules;
    std::vector<RuleId> removed_rules;   // of the old grammar
    std::vector<RuleId> edited_actions;  // rules that both have, with other code, labels or types
    ConflictChanges conflicts;
    std::vector<Blame> blame;
    std::vector<Resolution> settled;
    bool splits = false;  // a GLR parser with conflicts takes actions that the proof leaves out
};

// Both have an LR table.
TableReview review_tables(const Analysis& before, const Analysis& after, Control control = {});

struct SampleChange {
    SampleResult before;
    SampleResult after;
};

struct Review : TableReview {
    SentenceChanges sentences;
    std::vector<SampleChange> samples;

    // As for a fix, input that was rejected may become accepted.
    enum class Behaviour { same, same_so_far, changed };
    Behaviour behaviour() const;
};

// The samples and the scanner that are kept with the new grammar serve both parsers. Throws Failure if they cannot be
// read.
Review review_edit(const Analysis& before, const Analysis& after, const Companion& companion, Control control = {});

}  // namespace viable
