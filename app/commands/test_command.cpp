#include <fmt/core.h>

#include "app/commands/commands.hpp"
#include "app/commands/sample_input.hpp"
#include "core/scan/characters.hpp"
#include "core/support/text.hpp"
#include "core/trace/samples.hpp"

namespace viable::cli {
namespace {

Exit run_test(Invocation& call) {
    const Analysis& analysis = call.with_table();
    const std::string& path = analysis.source->path();
    if (path.empty()) throw Failure("samples are kept beside a grammar file, so name one");
    const std::vector<Sample> samples = load_companion(path).samples;
    if (samples.empty()) throw Failure(fmt::format("there are no samples in {}", companion_path(path)));
    const ScannerPtr scanner = scanner_of(call);

    const Style& style = call.style();
    JsonWriter& json = call.json();
    std::size_t failed = 0;
    json.key("samples").begin_array();
    for (const Sample& sample : samples) {
        const SampleResult result = run_sample(analysis, *scanner, sample, call.control());
        const char* expect = sample.should_accept ? "accept" : "reject";
        json.begin_object().field("name", sample.name).field("expect", expect).field("accepted", result.accepted);
        json.field("passed", result.passed).field("outcome", result.outcome).end_object();
        call.print(fmt::format("{}  {}\n", result.passed ? style.good("pass") : style.bad("FAIL"),
                               visible_text(sample.name, 200)));
        if (result.passed) continue;
        call.print(fmt::format("      The parser should {} it. {}\n", expect, result.outcome));
        ++failed;
    }
    json.end_array().field("passed", samples.size() - failed).field("failed", failed);
    call.print(
        fmt::format("{} of {} passed.\n", with_commas(samples.size() - failed), counted(samples.size(), "sample")));
    return failed == 0 ? Exit::ok : Exit::found;
}

}  // namespace

Command test_command() {
    return {"test", "Run the samples kept beside the grammar", {}, run_test};
}

}  // namespace viable::cli
