#include "app/commands/commands.hpp"
#include "core/report/review_report.hpp"
#include "core/review/revision.hpp"

namespace viable::cli {
namespace {

// Its warnings are of no use to anyone now.
Analysis baseline_of(Invocation& call, std::shared_ptr<const Source> source) {
    Analysis baseline = analyse(std::move(source), call.options(), call.control());
    if (baseline.lr && !has_errors(baseline.diagnostics)) return baseline;
    for (const Diagnostic& diagnostic : baseline.diagnostics) {
        if (diagnostic.severity == Severity::error) call.report(diagnostic, baseline.source);
    }
    throw Failure(has_errors(baseline.diagnostics) ? "the old grammar has an error"
                                                   : "the old grammar asks for LL(1); choose an LR method");
}

Exit run_diff(Invocation& call) {
    if (call.has("new") == call.has("--against"))
        throw Failure("name either a second grammar file, or a git revision with --against");
    const std::string old_path = call.text("grammar");
    if (old_path == "-" && call.text("new", "-") == "-") throw Failure("one of the two grammars must be a file");
    if (call.has("new")) call.take_grammar_from("new");
    call.lr_table();
    const Analysis& after = call.with_table();
    const Analysis before =
        baseline_of(call, call.has("new") ? Invocation::load(old_path)
                                          : source_at_revision(old_path, call.text("--against"), call.control()));
    const Review review = review_edit(before, after, load_companion(after.source->path()), call.control());
    if (call.wants_json()) {
        write_review(call.json(), review);
    } else {
        call.print(call.has("--markdown") ? review_markdown(review) : review_listing(review, call.style()));
    }
    return review.conflicts.added.empty() && review.behaviour() != Review::Behaviour::changed ? Exit::ok : Exit::found;
}

}  // namespace

Command diff_command() {
    using Kind = Option::Kind;
    return {"diff",
            "Show what an edit does to the parser",
            {{"new", Kind::text, "The edited grammar file; the first is the old one"},
             {"--against", Kind::text, "The git revision that holds the old grammar, such as HEAD"},
             {"--markdown", Kind::flag, "Write the report for a pull request"}},
            run_diff};
}

}  // namespace viable::cli
