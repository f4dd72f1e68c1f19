#pragma once

namespace viable::process {

// Ctrl-C gets a message. A closed pipe and a file past the user's quota become errors of the write.
void handle_signals();

// Ends the process as a closed pipe ends other programs, which shells know to pass over.
[[noreturn]] void end_for_closed_pipe();

}  // namespace viable::process
