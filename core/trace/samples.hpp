// Offers a sample where a grammar has none.
#pragma once

#include "core/scan/scanner.hpp"
#include "core/trace/trace.hpp"

namespace viable {

// A short sentence that uses several rules, and that the table accepts if such a one is found.
InputPtr offer_sample(const Analysis& analysis, const Scanner& scanner);

}  // namespace viable
