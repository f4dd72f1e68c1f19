#include "core/review/warning_policy.hpp"

#include <algorithm>

#include "core/trace/companion_keys.hpp"

namespace viable {

WarningCodes warning_codes_of(const Companion& companion) {
    return {texts_at_key(companion.other, companion_key::warnings_off),
            texts_at_key(companion.other, companion_key::warnings_as_errors)};
}

std::optional<Severity> WarningPolicy::severity_of(const Diagnostic& diagnostic) const {
    if (diagnostic.severity != Severity::warning) return diagnostic.severity;
    for (const WarningCodes* codes : {&of_flags, &of_file}) {
        for (const std::string_view code : {std::string_view(diagnostic.code), std::string_view("all")}) {
            if (std::ranges::count(codes->errors, code) > 0) return Severity::error;
            if (std::ranges::count(codes->off, code) > 0) return std::nullopt;
        }
    }
    return Severity::warning;
}

}  // namespace viable
