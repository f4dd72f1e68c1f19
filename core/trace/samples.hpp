// Runs the samples kept beside a grammar, and offers one where there is none.
#pragma once

#include <string>

#include "core/scan/scanner.hpp"
#include "core/trace/companion.hpp"
#include "core/trace/trace.hpp"

namespace viable {

struct SampleResult {
    bool accepted = false;
    bool passed = false;  // one on which the parser stops, with no error found, never passes
    std::string outcome;  // as outcome_text gives it
};

// The analysis must have a table, and the scanner must be for its grammar.
SampleResult run_sample(const Analysis& analysis, const Scanner& scanner, const Sample& sample, Control control = {});

// A short sentence that uses several rules, and that the table accepts if such a one is found.
InputPtr offer_sample(const Analysis& analysis, const Scanner& scanner);

}  // namespace viable
