#include "core/edit/breakpoints.hpp"

#include "core/trace/trace.hpp"

namespace viable {

bool at_breakpoint(const Trace& trace, std::size_t step, const Breakpoints& breakpoints) {
    return breakpoints.rules.contains(trace.steps[step].rule) ||
           (!breakpoints.states.empty() && breakpoints.states.contains(trace.state(step)));
}

std::size_t next_stop(const Trace& trace, std::size_t step, const Breakpoints& breakpoints) {
    const std::size_t last = trace.steps.size() - 1;
    for (++step; step < last; ++step) {
        const Step& next = trace.steps[step];
        if (next.at_conflict || next.kind == Step::Kind::error || at_breakpoint(trace, step, breakpoints)) return step;
    }
    return last;
}

}  // namespace viable
