// What %expect and %expect-rr say, of the grammar and of single rules, beside what the table has.
#pragma once

#include <vector>

#include "core/table/lr_table.hpp"

namespace viable {

struct Expectation {
    ExpectedConflicts expected;
    std::size_t found = 0;
    bool is_reduce_reduce = false;
    bool is_of_rule = false;
    bool is_implied = false;  // a rule that gives one kind expects none of the other; the span is that one's
};

// Counts as Bison does. `stated` has the expectations, and may be an earlier version of the table's grammar; then a
// rule is found by its text.
std::vector<Expectation> unmet_expectations(const Grammar& stated, const LrTable& table);

}  // namespace viable
