#pragma once

#include "core/diagram/selection.hpp"
#include "core/report/documents/document.hpp"

namespace viable::documents {

// `index` is among the table's conflicts.
std::string conflict_anchor(std::size_t index);

// Every state, with links along its transitions and back to its predecessors, and the distinct sets of tokens that
// states expect. Long lists that many states share are written once, and named by number.
void add_states(Document& report, const diagram::Selector& selector, Control control);

}  // namespace viable::documents
