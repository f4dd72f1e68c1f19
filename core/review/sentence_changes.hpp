// The inputs on which two parsers differ. Both were run on each that is reported.
#pragma once

#include "core/explain/behaviour/parse_pair.hpp"

namespace viable {

struct Reparse {
    Sentence sentence;  // of the old grammar
    Bracketings bracketings;
};

// Each list has the shortest that were found, and no two for one edited rule.
struct SentenceChanges {
    std::vector<Sentence> lost;     // of the old grammar
    std::vector<Sentence> gained;   // of the new
    std::vector<Reparse> reparsed;  // those that are regrouped first
    bool keeps_all = false;         // proved: each input that was accepted has its tree still
    bool gains_none = false;        // proved too
};

SentenceChanges sentence_changes(const LrTablePtr& before, const LrTablePtr& after, Control control);

}  // namespace viable
