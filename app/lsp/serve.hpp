// The server on standard input and output, with its tasks on threads.
#pragma once

#include "app/lsp/settings.hpp"

namespace viable::lsp {

// Until the client says "exit" or goes away. True if it had said "shutdown" and "exit".
bool serve(Settings settings);

}  // namespace viable::lsp
