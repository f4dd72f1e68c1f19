// A parser's log as a trace on our table. The log is the trace's input text, and each token is the place that names it.
#pragma once

#include "core/trace/parser_log.hpp"
#include "core/trace/runtime.hpp"
#include "core/trace/trace.hpp"

namespace viable {

struct LogReplay {
    TracePtr trace;     // cut off where the log ends, or parts from the table
    Diagnostics notes;  // with spans in the log
};

// The tokens that the parser read.
InputPtr logged_tokens(const Grammar& grammar, Source log, const std::vector<LogEvent>& events);

// `input` is from logged_tokens, and the runtime is of the log's generator.
LogReplay replay_log(const LrTablePtr& table, const RuntimePtr& runtime, const InputPtr& input,
                     const std::vector<LogEvent>& events, Control control = {});

}  // namespace viable
