// The Input tab: the trace's input in an editor of its own, over all that the parse found in it.
#pragma once

namespace viable::ui {

class TraceSession;
class Workbench;

void add_input_view(Workbench& workbench, TraceSession& session);

}  // namespace viable::ui
