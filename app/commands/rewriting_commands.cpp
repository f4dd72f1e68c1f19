#include "app/commands/commands.hpp"
#include "core/notation/writing.hpp"
#include "core/rewrite/refactoring.hpp"
#include "core/support/files.hpp"
#include "core/support/text.hpp"
#include "core/table/syntax_analysis.hpp"
#include "core/transform/diff.hpp"
#include "core/transform/transform.hpp"

namespace viable::cli {
namespace {

bool writes_file(const Invocation& call) {
    return call.text("--output", "-") != "-";
}

void deliver_grammar(Invocation& call, Format format, const std::string& text, bool print) {
    if (writes_file(call)) {
        write_file(call.text("--output"), text);
    } else if (print) {
        call.print(text);
    }
    if (call.wants_json()) call.json().field("to", format_name(format)).field("text", text);
}

Exit run_convert(Invocation& call) {
    const Analysis& analysis = call.grammar_only();
    const Format target = format_named(call.text("--to")).value_or(Format::bnf);
    Written written = convert_grammar(*analysis.source, analysis.format, *analysis.grammar, target);
    for (Diagnostic& remark : written.remarks) call.report(std::move(remark));
    deliver_grammar(call, target, written.text, true);
    return Exit::ok;
}

void write_transform_steps(JsonWriter& json, const std::vector<TransformStep>& steps) {
    json.key("steps").begin_array();
    for (const TransformStep& step : steps) {
        json.begin_object()
            .field("text", step.text)
            .field("heading", step.heading)
            .key("rules")
            .array(step.rules)
            .end_object();
    }
    json.end_array();
}

Exit run_transform(Invocation& call) {
    const std::vector<Transformation> list = parse_transformations(call.text("--apply"));
    const Analysis& analysis = call.grammar_only();
    ReadOptions options = analysis.options.read;
    options.format = analysis.format;
    options.top_down = call.options().method == Method::ll1;
    Rewrite rewrite;
    try {
        rewrite = transform_grammar(*analysis.source, options, *analysis.grammar, list,
                                    {.comment_actions = call.has("--comment-actions")}, call.control());
    } catch (const ActionsNotCarried& refusal) {
        for (const Diagnostic& place : refusal.places) call.report(place);
        throw Failure("nothing was transformed; with --comment-actions, such actions are kept as comments");
    }
    for (Diagnostic& remark : rewrite.remarks) call.report(std::move(remark));
    if (call.has("--steps")) {
        call.print(steps_text(rewrite.steps) + (writes_file(call) && !call.has("--diff") ? "" : "\n"));
        if (call.wants_json()) write_transform_steps(call.json(), rewrite.steps);
    }
    if (call.has("--diff")) {
        const std::string diff = unified_diff(analysis.source->text(), rewrite.text);
        call.print(diff);
        if (call.wants_json()) call.json().field("diff", diff);
    }
    deliver_grammar(call, rewrite.format, rewrite.text, !call.has("--diff"));
    return Exit::ok;
}

Exit run_format(Invocation& call) {
    const bool in_place = call.has("--in-place");
    if (std::ranges::count(std::array{in_place, call.has("--check"), call.has("--output")}, true) > 1)
        throw Failure("give only one of --check, --in-place and --output");
    if (in_place && call.text("grammar") == "-") throw Failure("--in-place needs a file, not standard input");
    const Analysis& analysis = call.grammar_only();
    const std::string& old = analysis.source->text();
    ReadOptions options = analysis.options.read;
    options.format = analysis.format;
    const std::string text = apply_edits(old, rewrite::format_grammar(syntax_of(analysis), options));
    if (call.wants_json()) call.json().field("changed", text != old).field("text", text);
    if (call.has("--check")) {
        call.print(unified_diff(old, text));
        return text == old ? Exit::ok : Exit::found;
    }
    if (!in_place && !writes_file(call)) call.print(text);
    if (in_place ? text != old : writes_file(call))
        write_file(call.text(in_place ? "grammar" : "--output"), encode_text(text, call.form()));
    return Exit::ok;
}

}  // namespace

std::vector<Command> rewriting_commands() {
    using enum Option::Kind;
    std::vector<std::string> formats;
    for (const Format format : writable_formats()) formats.emplace_back(format_name(format));
    std::vector<std::string> names;
    for (const TransformInfo& info : transformations()) names.emplace_back(info.name);
    const Option output{"-o,--output", text, "Write the grammar to this file, not to standard output"};
    return {
        {"transform",
         "Rewrite the grammar without changing its language",
         {{"--apply",
           text,
           "One or more of " + join(names, ", ") +
               ":NAME, separated by commas. Add :NAME to another to apply it to that nonterminal alone",
           {},
           true},
          {"--steps", flag, "Show each step before the result"},
          {"--diff", flag, "Print only what changed"},
          {"--comment-actions", flag, "Keep as comments the actions that cannot be carried over, and do not refuse"},
          output},
         run_transform},
        {"convert",
         "Print the grammar in another notation",
         {{"--to", text, "The notation to write", formats, true}, output},
         run_convert},
        {"format",
         "Line up the rules; only white space changes",
         {{"--check", flag, "Only print what would change, and fail if anything would"},
          {"--in-place", flag, "Replace the grammar file"},
          output},
         run_format}};
}

}  // namespace viable::cli
