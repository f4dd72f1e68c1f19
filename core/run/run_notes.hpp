// What a user should know about a parse, beside its outcome. Each adds to the run's notes, if there is cause.
#pragma once

#include "core/run/input_parser.hpp"

namespace viable {

// What the scanner guessed.
void note_doubts(const ScanDoubts& doubts, const Source& source, Diagnostics& notes);
inline void note_doubts(const ScanDoubts& doubts, ParseRun& run) {
    note_doubts(doubts, *run.source, run.notes);
}
// The actions that ran, and that call YYERROR or its like under a condition. The runtime may be null.
void note_doubtful_calls(const Runtime* runtime, const Grammar& grammar, ParseRun& run);
// Where the generated parser fares otherwise.
void note_other_runtime(const Trace& generated, ParseRun& run);
// Those that a generated parser does not come to, since it gives up.
void note_later_errors(std::span<const RepairedError> errors, ParseRun& run);
// Bison's GLR parser fails on an ambiguity that neither %dprec nor %merge settles. If it `is_imitated`, so does the
// run.
void note_unmerged_ambiguity(bool is_imitated, ParseRun& run);

// "E has 2 ways to be E → E + E", for people.
std::string ambiguity_text(const Grammar& grammar, const Ambiguity& ambiguity);
Span ambiguity_span(const Input& input, const Ambiguity& ambiguity);
// "The rules derive this input, but ...", or empty if nothing is known.
std::string rejection_text(const Rejection& rejection);

}  // namespace viable
