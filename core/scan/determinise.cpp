// The subset construction.
#include <fmt/core.h>

#include <algorithm>

#include "core/scan/dfa.hpp"
#include "core/scan/nfa.hpp"
#include "core/support/interner.hpp"
#include "core/support/text.hpp"

namespace viable {
namespace {

constexpr std::size_t max_steps = 100'000'000;
constexpr std::size_t max_overlaps = 20'000'000;

[[noreturn]] void refuse_dfa(std::size_t limit, std::string_view what) {
    throw LimitExceeded(
        fmt::format("the scanner's DFA is too large: it takes more than {} {}; simplify the token patterns",
                    with_commas(limit), what));
}

template <class Visit>
void for_each_run(const Alphabet& alphabet, const CharacterSet& set, Visit visit) {
    const auto& starts = alphabet.starts;
    for (const CharacterRange& range : set) {
        std::size_t run = std::lower_bound(starts.begin(), starts.end(), range.first) - starts.begin();
        for (; run < starts.size() && starts[run] <= range.last; ++run) visit(run);
    }
}

Alphabet alphabet_of(const std::vector<CharacterSet>& sets) {
    Alphabet alphabet;
    auto& starts = alphabet.starts;
    starts.push_back(0);
    for (const CharacterSet& set : sets) {
        for (const CharacterRange& range : set) {
            starts.push_back(range.first);
            if (range.last < last_character) starts.push_back(range.last + 1);
        }
    }
    std::sort(starts.begin(), starts.end());
    starts.erase(std::unique(starts.begin(), starts.end()), starts.end());

    std::vector<std::vector<std::uint32_t>> holders(starts.size());
    std::size_t overlaps = 0;
    for (std::uint32_t set = 0; set < sets.size(); ++set) {
        for_each_run(alphabet, sets[set], [&](std::size_t run) {
            holders[run].push_back(set);
            ++overlaps;
        });
        if (overlaps > max_overlaps) refuse_dfa(max_overlaps, "pieces of character classes");
    }
    SequenceInterner<std::uint32_t> classes;
    for (const auto& holder : holders) alphabet.classes.push_back(classes.insert(holder).first);
    alphabet.class_count = static_cast<std::uint32_t>(classes.size());
    for_each_run(alphabet, {{0, 127}}, [&](std::size_t run) {
        std::fill(alphabet.ascii.begin() + starts[run], alphabet.ascii.end(), alphabet.classes[run]);
    });
    return alphabet;
}

class SubsetBuilder {
public:
    SubsetBuilder(const Nfa& nfa, std::vector<RuleFate>& fates)
        : nfa_(nfa), fates_(fates), seen_(nfa.states().size(), 0) {
        dfa_.alphabet = alphabet_of(nfa.sets());
        targets_.resize(dfa_.alphabet.class_count);
        for (const CharacterSet& set : nfa.sets()) {
            std::vector<std::uint32_t> classes;
            for_each_run(dfa_.alphabet, set, [&](std::size_t run) { classes.push_back(dfa_.alphabet.classes[run]); });
            std::sort(classes.begin(), classes.end());
            classes.erase(std::unique(classes.begin(), classes.end()), classes.end());
            classes_of_set_.add_row(classes);
        }
    }

    Dfa build(const Lexicon& lexicon, Control control) {
        std::vector<std::vector<std::uint32_t>> entries(lexicon.modes.size());
        for (std::size_t rule = 0; rule < lexicon.rules.size(); ++rule) {
            if (nfa_.starts()[rule] == Nfa::none) continue;
            for (const std::uint32_t mode : lexicon.rules[rule].modes) entries[mode].push_back(nfa_.starts()[rule]);
        }
        for (auto& entry : entries) {
            first_ending_ = Dfa::none;
            dfa_.starts.push_back(state_of(entry, false));
            dfa_.empty_matches.push_back(first_ending_);
        }
        for (std::size_t state = 0; state < subsets_.size(); ++state) {
            control.throw_if_cancelled();
            add_row(state);
        }
        dfa_.nfa_states = nfa_.states().size();
        dfa_.subset_states = subsets_.size();
        return std::move(dfa_);
    }

private:
    void add_row(std::size_t state) {
        std::size_t moves = 0;
        for (const std::uint32_t member : subsets_[state]) {
            const Nfa::State& from = nfa_.states()[member];
            if (from.set == Nfa::none) continue;
            moves += classes_of_set_[from.set].size();
            if (work_ + moves > max_steps) refuse_dfa(max_steps, "steps");
            for (const std::uint32_t column : classes_of_set_[from.set]) targets_[column].push_back(from.next);
        }
        for (auto& target : targets_) dfa_.moves.push_back(target.empty() ? Dfa::none : state_of(target, true));
    }

    // Empties `todo`. A start state accepts nothing, since a token is never empty.
    std::uint32_t state_of(std::vector<std::uint32_t>& todo, bool may_accept) {
        ++stamp_;
        closure_.clear();
        while (!todo.empty()) {
            const std::uint32_t member = todo.back();
            todo.pop_back();
            if (member == Nfa::none || std::exchange(seen_[member], stamp_) == stamp_) continue;
            ++work_;
            const Nfa::State& state = nfa_.states()[member];
            if (state.set != Nfa::none || (may_accept && state.rule != Nfa::none)) closure_.push_back(member);
            first_ending_ = std::min(first_ending_, state.rule);
            if (state.set == Nfa::none) todo.insert(todo.end(), {state.next, state.other});
        }
        std::sort(closure_.begin(), closure_.end());
        const auto [number, is_new] = subsets_.insert(closure_);
        if (is_new) dfa_.accepts.push_back(winner());
        check_limits();
        return number;
    }

    // The states of the NFA are in the order of their rules.
    std::uint32_t winner() {
        std::uint32_t first = Dfa::none;
        for (const std::uint32_t member : closure_) {
            const std::uint32_t rule = nfa_.states()[member].rule;
            if (rule == Nfa::none) continue;
            if (first == Dfa::none) {
                first = rule;
                fates_[rule].wins = true;
            } else {
                fates_[rule].loses_to = first;
            }
        }
        return first;
    }

    void check_limits() const {
        if (subsets_.size() > Dfa::max_extra_states + nfa_.states().size())
            refuse_dfa(Dfa::max_extra_states, "states beyond those of the NFA");
        if (subsets_.size() > Dfa::max_cells / targets_.size()) refuse_dfa(Dfa::max_cells, "cells");
        if (work_ > max_steps) refuse_dfa(max_steps, "steps");
    }

    const Nfa& nfa_;
    std::vector<RuleFate>& fates_;
    Dfa dfa_;
    Jagged<std::uint32_t> classes_of_set_;
    SequenceInterner<std::uint32_t> subsets_;
    std::vector<std::vector<std::uint32_t>> targets_;
    std::vector<std::uint32_t> closure_;
    std::vector<std::uint32_t> seen_;
    std::uint32_t stamp_ = 0;
    std::uint32_t first_ending_ = Dfa::none;  // the lowest rule whose end a closure has reached
    std::size_t work_ = 0;
};

}  // namespace

Dfa determinise(const Nfa& nfa, const Lexicon& lexicon, std::vector<RuleFate>& fates, Control control) {
    fates.assign(lexicon.rules.size(), {});
    return SubsetBuilder(nfa, fates).build(lexicon, control);
}

Dfa single_dfa(const Nfa& nfa) {
    const Lexicon lexicon{{{.modes = {0}}}, {""}};
    std::vector<RuleFate> fates;
    return minimise(determinise(nfa, lexicon, fates), lexicon);
}

Dfa single_dfa(std::string_view pattern) {
    Nfa nfa;
    nfa.add_rule(pattern, false);
    return single_dfa(nfa);
}

}  // namespace viable
