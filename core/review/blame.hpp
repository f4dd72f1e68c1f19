// Which edited lines bring the conflicts that a grammar has gained.
#pragma once

#include "core/explain/behaviour/lineage.hpp"
#include "core/table/analysis.hpp"

namespace viable {

struct Blame {
    std::uint32_t line = 0;     // in the new text
    std::size_t conflicts = 0;  // that go if it is undone, after those before it in the list
    std::string edit;           // as "the rule e → e '+' e"
    Span span;
    std::vector<std::size_t> brought;  // those conflicts, ascending
};

// "the rule e → e '+' e brings 2 conflicts"
std::string blame_text(const Blame& blame);

// The most guilty first. Conflicts that no rule or precedence accounts for, as after a change of method, are left out.
std::vector<Blame> blame_conflicts(const Analysis& before, const Analysis& after, const Lineage& lineage,
                                   const std::vector<std::size_t>& added, Control control);

}  // namespace viable
