// A file as git has it.
#pragma once

#include <memory>

#include "core/support/control.hpp"
#include "core/support/source.hpp"

namespace viable {

// Decoded, and with the file's present path. No filter or hook of the repository is run. Throws Failure.
std::shared_ptr<const Source> source_at_revision(const std::string& path, const std::string& revision,
                                                 Control control = {});

}  // namespace viable
