// Holds new parsers against today's: does each input that it accepts still get the same tree?
#pragma once

#include <memory>
#include <mutex>
#include <optional>
#include <vector>

#include "core/explain/behaviour/needs.hpp"
#include "core/explain/behaviour/parse_pair.hpp"
#include "core/explain/search/parser_graph.hpp"

namespace viable {

struct BehaviourVerdict {
    enum class Kind { proved, searched, changed };
    Kind kind = Kind::proved;
    // The tables suggest a change, but no input was found that shows one.
    bool is_doubtful = false;
    // If changed.
    Sentence sentence;
    Bracketings bracketings;
};

// Safe to use from any thread.
class BehaviourCheck {
public:
    // Keeps a reference to the graph of today's table.
    explicit BehaviourCheck(const ParserGraph& today) : today_(today) {}

    // Tries a proof. Failing that, it parses the `examples`, inputs that pass where the proof failed, and samples.
    BehaviourVerdict judge(const LrTable& after, const Lineage& lineage, const std::vector<Sentence>& examples,
                           NewPhrases new_phrases, Control control) const;
    struct Suspects {
        bool are_none = false;  // proved, unless a token acts as another
        std::vector<Sentence> sentences;
    };
    // Inputs that pass where the proof fails, for an edit that says nothing of itself.
    Suspects suspects(const LrTable& after, const Lineage& lineage, Control control) const;
    // None if the table is too large.
    std::optional<std::vector<Need>> needs(const LrTable& after, const Lineage& lineage, Needs wanted,
                                           Control control) const;

    // Both are made on first use.
    const LiveParses& live(Control control) const;
    // Thousands of sentences that cover the rules and that today's parser accepts, shortest first.
    const std::vector<Sentence>& samples() const;

private:
    class Search;

    const ParserGraph& today_;
    mutable std::mutex analysing_;
    mutable std::unique_ptr<const LiveParses> live_;
    mutable std::once_flag sampled_;
    mutable std::vector<Sentence> samples_;
};

// Random sentences that cover the rules: shortest first, each once. None if they would be huge.
std::vector<Sentence> sample_sentences(const Grammar& grammar, std::size_t count, std::uint64_t seed);

}  // namespace viable
