#include "app/commands/baseline.hpp"

#include "core/review/revision.hpp"

namespace viable::cli {

Option against_option() {
    return {"--against", Option::Kind::text, "The git revision that holds the old grammar, such as HEAD"};
}

Analysis baseline_of(Invocation& call, const std::string& path) {
    if (path == "-" && call.text("grammar") == "-") throw Failure("one of the two grammars must be a file");
    Analysis baseline = analyse(call.has("--against") ? source_at_revision(path, call.text("--against"), call.control())
                                                      : Invocation::load(path),
                                call.options(), call.control());
    // Its warnings are of no use to anyone now.
    if (baseline.lr && !has_errors(baseline.diagnostics)) return baseline;
    for (const Diagnostic& diagnostic : baseline.diagnostics) {
        if (diagnostic.severity == Severity::error) call.report(diagnostic, baseline.source);
    }
    throw Failure(has_errors(baseline.diagnostics) ? "the old grammar has an error"
                                                   : "the old grammar asks for LL(1); choose an LR method");
}

}  // namespace viable::cli
