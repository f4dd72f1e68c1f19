#include <fmt/core.h>

#include "app/commands/commands.hpp"
#include "app/commands/sample_input.hpp"
#include "core/report/ci_formats.hpp"
#include "core/report/run_report.hpp"
#include "core/scan/characters.hpp"
#include "core/support/text.hpp"
#include "core/trace/companion_keys.hpp"

namespace viable::cli {
namespace {

Exit run_test(Invocation& call) {
    const Analysis& analysis = call.with_table();
    const std::string& path = analysis.source->path();
    if (path.empty()) throw Failure("samples are kept beside a grammar file, so name one");
    const Companion companion = load_companion(path);
    if (companion.samples.empty()) throw Failure(fmt::format("there are no samples in {}", companion_path(path)));
    const auto runtime =
        analysis.lr ? runtime_named(text_at_key(companion.other, companion_key::runtime)) : std::nullopt;
    const CorpusRun corpus =
        run_corpus(parser_of(call, analysis, runtime.value_or(RuntimeKind::exact)), companion.samples, call.control());

    const bool has_failed = std::ranges::count(corpus.results, false, &SampleResult::passed) > 0;
    if (call.has("--junit") && !call.wants_json()) {
        call.print(junit_report(path, corpus));
        return has_failed ? Exit::found : Exit::ok;
    }
    const Style& style = call.style();

    JsonWriter& json = call.json();
    std::size_t failed = 0;
    json.key("samples").begin_array();
    for (const SampleResult& result : corpus.results) {
        const bool should_accept = companion.samples[result.sample].should_accept;
        const char* expect = should_accept ? "accept" : "reject";
        json.begin_object().field("name", result.name).field("expect", expect).field("accepted", result.accepted);
        if (!result.path.empty()) json.field("file", result.path);
        json.field("passed", result.passed).field("outcome", result.outcome).end_object();
        call.print(fmt::format("{}  {}\n", result.passed ? style.good("pass") : style.bad("FAIL"),
                               visible_text(result.name, 200)));
        if (result.passed) continue;
        call.print(fmt::format("      {}{}\n",
                               result.accepted && should_accept ? "" : fmt::format("The parser should {} it. ", expect),
                               result.outcome));
        ++failed;
    }
    const std::size_t count = corpus.results.size();
    json.end_array().field("passed", count - failed).field("failed", failed);
    write_coverage(json.key("coverage"), analysis, corpus);
    if (call.has("--coverage")) call.print(coverage_listing(analysis, corpus, style));
    call.print(fmt::format("{} of {} passed.\n", with_commas(count - failed), counted(count, "sample")));
    return has_failed ? Exit::found : Exit::ok;
}

}  // namespace

Command test_command() {
    std::vector<Option> options = parser_options();
    options.push_back(
        {"--coverage", Option::Kind::flag, "List the rules that no sample uses, and the conflicts that they reach"});
    options.push_back({"--junit", Option::Kind::flag, "Print the results as JUnit XML"});
    return {"test", "Run the samples kept beside the grammar", std::move(options), run_test};
}

}  // namespace viable::cli
