// Results as the services that run builds read them.
#pragma once

#include "core/run/corpus.hpp"

namespace viable {

struct SourcedDiagnostic {
    const Diagnostic* diagnostic;
    const Source* source;  // null if it has no place
};

// Relative, if the path is.
std::string file_uri(const std::string& path);

// SARIF 2.1.0.
std::string sarif_log(const std::vector<SourcedDiagnostic>& diagnostics, std::string_view version);
std::string junit_report(const std::string& grammar_path, const CorpusRun& corpus);

}  // namespace viable
