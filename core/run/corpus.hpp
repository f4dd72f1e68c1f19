// Runs the samples kept beside a grammar, and finds what of the grammar they reach.
#pragma once

#include "core/run/input_parser.hpp"
#include "core/trace/companion.hpp"

namespace viable {

struct SampleResult {
    std::size_t sample = 0;  // a folder gives a result for each of its files
    std::string name;
    std::string path;  // empty for a sample with its own text
    bool accepted = false;
    bool passed = false;  // one on which the parser stops, with no error found, never passes
    std::string outcome;  // a sentence
};

struct Coverage {
    struct Reached {
        std::size_t conflict = 0;  // its place in the table's list
        std::size_t times = 0;
        std::size_t result = 0;  // the first that reaches it
    };
    std::vector<RuleId> unused_rules;  // of the useful ones
    std::size_t useful_rules = 0;
    std::vector<Reached> conflicts;  // the most often first
};

struct CorpusRun {
    std::vector<SampleResult> results;
    Coverage coverage;
};

inline constexpr std::size_t max_corpus_files = 100'000;

// A file that cannot be read, or is past a limit, fails and says why.
CorpusRun run_corpus(const InputParser& parser, const std::vector<Sample>& samples, Control control = {});

}  // namespace viable
