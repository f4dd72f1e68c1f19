// The scanner's deterministic automaton. It reads characters, not bytes; characters that no pattern tells apart
// form a class.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>
#include <vector>

#include "core/scan/characters.hpp"
#include "core/scan/lexicon.hpp"
#include "core/support/control.hpp"

namespace viable {

class Nfa;

struct Alphabet {
    std::vector<char32_t> starts;        // of runs of characters, ascending from 0
    std::vector<std::uint32_t> classes;  // of each run
    std::array<std::uint32_t, 128> ascii{};
    std::uint32_t class_count = 0;

    std::uint32_t class_of(char32_t character) const;
    // By class.
    std::vector<CharacterSet> members() const;
};

struct DfaEdge {
    std::uint32_t target = 0;
    CharacterSet characters;
};

struct Dfa {
    static constexpr std::uint32_t none = UINT32_MAX;
    // Beside one state for each state of the NFA, which is all that keywords can need.
    static constexpr std::size_t max_extra_states = 20'000;
    static constexpr std::size_t max_cells = 40'000'000;

    Alphabet alphabet;
    std::vector<std::uint32_t> moves;    // a row of classes for each state; none where there is no move
    std::vector<std::uint32_t> accepts;  // by state: a rule of the lexicon, or none
    std::vector<std::uint32_t> starts;   // by lexical state
    // By lexical state: the first rule that matches the empty text, or none. A start state itself accepts nothing.
    std::vector<std::uint32_t> empty_matches;
    // The sizes of the earlier stages.
    std::size_t nfa_states = 0;
    std::size_t subset_states = 0;

    std::size_t state_count() const { return accepts.size(); }
    std::uint32_t move(std::uint32_t state, std::uint32_t character_class) const {
        return moves[std::size_t{state} * alphabet.class_count + character_class];
    }
    // One for each target, ascending.
    std::vector<DfaEdge> edges(std::uint32_t state) const;
    // The rule that matches all of the text in the first lexical state, or none.
    std::uint32_t rule_for(std::string_view text) const;
};

// What became of a rule in the subset construction.
struct RuleFate {
    bool wins = false;                   // on some text that is not empty
    std::uint32_t loses_to = Dfa::none;  // an earlier rule that takes some of its text
};

// Throws LimitExceeded past the limits above.
Dfa determinise(const Nfa& nfa, const Lexicon& lexicon, std::vector<RuleFate>& fates, Control control = {});
// Hopcroft's algorithm. Rules with one effect count as one. States are numbered breadth first.
Dfa minimise(const Dfa& dfa, const Lexicon& lexicon, Control control = {});
// Of an NFA with one rule, or of one pattern. The latter throws BadPattern.
Dfa single_dfa(const Nfa& nfa);
Dfa single_dfa(std::string_view pattern);

}  // namespace viable
