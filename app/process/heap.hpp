#pragma once

namespace viable::process {

// For a short-lived process, before it allocates much. Does nothing where the system has no such means.
void prepare_heap();

}  // namespace viable::process
