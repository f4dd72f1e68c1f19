// Runs an old parser and a new one on one input, and compares their trees.
#pragma once

#include <optional>
#include <string>

#include "core/explain/behaviour/lineage.hpp"
#include "core/table/lr_table.hpp"

namespace viable {

// The input as each parser reads it, with brackets where they differ.
struct Bracketings {
    std::string before;
    std::string after;          // empty if the new parser rejects it
    bool is_regrouped = false;  // phrases of the two trees cut across each other
};

// What to make of the phrases of a nonterminal that is new, and of unknown descent.
enum class NewPhrases {
    tails,   // they are what left factoring leaves, and say nothing of how the input is grouped
    groups,  // they must not cut across the old phrases
};

// None if the old parser rejects the sentence, or if both read it alike.
std::optional<Bracketings> parse_difference(const LrTable& before, const LrTable& after, const Lineage& lineage,
                                            const Sentence& sentence, NewPhrases new_phrases);
// The same for an old parse that is given as accepting_moves() gives it.
std::optional<Bracketings> parse_difference(const std::vector<RuleId>& old_moves, const LrTable& after,
                                            const Lineage& lineage, const Sentence& sentence, NewPhrases new_phrases);

}  // namespace viable
