// A trace as sheets and as prose.
#pragma once

#include "core/trace/derivation.hpp"
#include "ui/trace/trace_session.hpp"
#include "ui/widgets/sheet.hpp"

namespace viable::ui {

// Stack, input and action. With `asked`, the sheet ends at that step, and asks for its action.
Sheet steps_sheet(const TracePtr& trace, std::optional<std::size_t> asked);
// One sentential form for each of these steps.
Sheet derivation_sheet(const TracePtr& trace, const std::shared_ptr<const std::vector<std::size_t>>& steps);
// The one that the parser does not make: the leftmost for LR, the rightmost for LL(1).
inline Derivation other_derivation(const Trace& trace) {
    return trace.lr ? Derivation::leftmost : Derivation::rightmost;
}
Sheet other_derivation_sheet(const TracePtr& trace, const std::shared_ptr<const std::vector<NodeId>>& nodes);
// Why the parser does what it does at the step, and the sentential form with its handle. At a conflict the other
// actions are links "choice:N", or in a replay "reading:N".
QString step_html(const TraceSession& session);

}  // namespace viable::ui
