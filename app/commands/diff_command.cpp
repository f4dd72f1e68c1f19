#include "app/commands/baseline.hpp"
#include "app/commands/commands.hpp"
#include "core/report/review_report.hpp"

namespace viable::cli {
namespace {

Exit run_diff(Invocation& call) {
    if (call.has("new") == call.has("--against"))
        throw Failure("name either a second grammar file, or a git revision with --against");
    const std::string old_path = call.text("grammar");
    if (call.has("new")) call.take_grammar_from("new");
    call.lr_table();
    const Analysis& after = call.with_table();
    const Analysis before = baseline_of(call, old_path);
    const Review review = review_edit(before, after, load_companion(after.source->path()), call.control());
    if (call.wants_json()) {
        write_review(call.json(), review);
    } else {
        call.print(call.has("--markdown") ? review_markdown(review)
                                          : review_listing(review, call.style(), call.has("--tree")));
    }
    return review.conflicts.added.empty() && review.behaviour() != BehaviourEffect::changed ? Exit::ok : Exit::found;
}

}  // namespace

Command diff_command() {
    using Kind = Option::Kind;
    return {"diff",
            "Show what an edit does to the parser",
            {{"new", Kind::text, "The edited grammar file; the first is the old one"},
             against_option(),
             {"--tree", Kind::flag, "Also show both trees of each input that is parsed differently"},
             {"--markdown", Kind::flag, "Write the report for a pull request"}},
            run_diff};
}

}  // namespace viable::cli
