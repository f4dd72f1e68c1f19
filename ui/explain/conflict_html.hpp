// The prose of the conflict panel.
#pragma once

#include <QString>

#include "core/explain/groups.hpp"
#include "core/review/blame.hpp"
#include "core/review/needed_rules.hpp"

namespace viable::ui {

// Plain text: "State 6, on else".
QString conflict_place(const Analysis& analysis, std::size_t conflict);
// `explanation` may be null.
QString conflict_html(const Analysis& analysis, std::size_t conflict, const ConflictGroup& group,
                      const Explanation* explanation);
// Where a conflict comes from. The edit to blame is the link "blame:".
QString blame_html(const Blame& blame);
QString needed_rules_html(const Analysis& analysis, const std::vector<NeededRule>& rules);
// Links to "audit:" if precedence was used.
QString no_conflict_html(const Analysis& analysis);

}  // namespace viable::ui
