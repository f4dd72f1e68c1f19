// Which warnings a project does not want to see, and which it takes for errors.
#pragma once

#include <optional>

#include "core/support/diagnostic.hpp"
#include "core/trace/companion.hpp"

namespace viable {

// Either may hold "all".
struct WarningCodes {
    std::vector<std::string> off;
    std::vector<std::string> errors;
};
WarningCodes warning_codes_of(const Companion& companion);

// Flags beat the file; then a code beats "all"; then an error beats "off".
struct WarningPolicy {
    WarningCodes of_flags;
    WarningCodes of_file;

    // None if it is switched off. Only a warning's changes.
    std::optional<Severity> severity_of(const Diagnostic& diagnostic) const;
    Diagnostics applied_to(Diagnostics diagnostics) const;
    // Those of its codes that no warning has, and so are mistyped.
    std::vector<std::string> unknown_codes() const;
};

}  // namespace viable
