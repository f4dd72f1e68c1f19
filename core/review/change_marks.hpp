// What an edit changed, as marks for the margin of the text and for the states of the graph.
#pragma once

#include "core/review/review.hpp"

namespace viable {

struct LineMark {
    enum class Kind { added, edited, removed };  // the last stands where a line was
    std::uint32_t line = 0;
    Kind kind = Kind::added;
    std::string text;  // as "New rule: e → e '+' e"
};

// Of rules and precedence, in order of line. Lines that only moved or were lined up have none.
std::vector<LineMark> line_marks(const TableReview& review);

// `changed` has other items or other actions than the state that it was.
enum class StateMark : std::uint8_t { same, changed, added };
IdVector<StateId, StateMark> state_marks(const LrTable& before, const LrTable& after, Control control = {});

}  // namespace viable
