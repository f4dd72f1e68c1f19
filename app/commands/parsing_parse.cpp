#include <fmt/core.h>

#include <algorithm>

#include "app/commands/parsing_commands.hpp"
#include "app/commands/parsing_input.hpp"
#include "app/commands/parsing_output.hpp"
#include "core/report/diagnostics.hpp"
#include "core/scan/places.hpp"
#include "core/support/text.hpp"
#include "core/trace/probe.hpp"
#include "core/trace/repair.hpp"
#include "core/trace/wording.hpp"

namespace viable::cli {
namespace {

void write_terminals(JsonWriter& json, const Grammar& grammar, const std::vector<SymbolId>& terminals) {
    json.begin_array();
    for (const SymbolId terminal : terminals) json.value(grammar.name(terminal));
    json.end_array();
}

void write_parse_errors(JsonWriter& json, const Trace& trace, const std::vector<Repair>& repairs) {
    PlaceCursor cursor(trace.input->source);
    json.key("errors").begin_array();
    for (const ParseError& error : trace.errors) {
        const Token& token = trace.input->tokens[error.position];
        const Position place = cursor.advance_to(token.span.begin);
        json.begin_object().field("line", place.line).field("column", place.column).key("token");
        if (token.terminal.valid()) {
            json.value(trace.grammar().name(token.terminal));
        } else {
            json.null();
        }
        write_terminals(json.field("text", trace.input->text_of(token)).key("expected"), trace.grammar(),
                        error.expected);
        json.field("recovered", error.recovered).field("skipped", error.skipped).key("repairs").begin_array();
        for (const Repair& repair : error.recovered ? std::span<const Repair>() : repairs) {
            write_terminals(json.begin_object().field("delete", repair.deleted).key("insert"), trace.grammar(),
                            repair.inserted);
            json.end_object();
        }
        json.end_array().end_object();
    }
    json.end_array();
}

void write_parse(Invocation& call, const Trace& trace, const std::vector<Repair>& repairs) {
    JsonWriter& json = call.json();
    json.field("method", method_name(call.with_table().method)).field("accepted", trace.accepted());
    if (trace.outcome == Trace::Outcome::looping) json.field("looping", true);
    json.key(trace.lr ? "reductions" : "expansions").begin_array();
    for (const RuleId rule : trace.rules()) json.value(rule.value);
    json.end_array();
    write_parse_errors(json, trace, repairs);
    if (call.has("--trace") || call.has("--why")) write_steps(json.key("trace"), trace);
    if (!call.has("--tree")) return;
    json.key("tree");
    if (trace.steps.back().kind == Step::Kind::accept) {
        write_parse_tree(json, trace, trace.roots(trace.steps.size() - 1).front());
    } else {
        json.null();
    }
}

std::string remedy(const Trace& trace, const ParseError& error, const std::vector<Repair>& repairs) {
    if (error.recovered) {
        const Step& end = *std::find_if(trace.steps.begin() + static_cast<std::ptrdiff_t>(error.step),
                                        trace.steps.end(), [](const Step& step) { return step.recovering; });
        const std::size_t popped = trace.entries[trace.steps[error.step].top].depth - trace.entries[end.top].depth;
        return fmt::format("Recovered by skipping {} and popping {}.", counted(error.skipped, "token"),
                           counted(popped, "symbol"));
    }
    std::vector<std::string> ways;
    ways.reserve(repairs.size());
    for (const Repair& repair : repairs) ways.push_back(repair_text(trace, repair));
    return ways.empty() ? "" : "To go on: " + join(ways, ", or ");
}

void print_parse(Invocation& call, const Trace& trace, const std::vector<Repair>& repairs) {
    const Style& style = call.style();
    if (call.has("--trace") || call.has("--why")) call.print(steps_listing(trace, call.has("--why"), style) + '\n');
    if (call.has("--derivation")) call.print(derivation_listing(trace) + '\n');
    if (call.has("--tree")) call.print(tree_listing(trace, style) + '\n');
    if (call.has("--listing")) call.print(input_listing(trace, style) + '\n');
    for (const ParseError& error : trace.errors) {
        if (call.has("--listing") && error.recovered) continue;
        const Diagnostic diagnostic{Severity::error, "input", error_text(trace, error),
                                    trace.input->tokens[error.position].span, remedy(trace, error, repairs)};
        call.print(diagnostic_text(diagnostic, &trace.input->source, style));
    }
    if (trace.accepted()) {
        call.print(fmt::format("{} {}, {}.\n", style.good("Accepted:"),
                               counted(trace.input->tokens.size() - 1, "token"),
                               counted(trace.rules().size(), trace.lr ? "reduction" : "expansion")));
    } else if (!trace.errors.empty()) {
        call.print(fmt::format("{} {}.\n", style.bad("Rejected:"), counted(trace.errors.size(), "error")));
    }
}

// At a conflict the parser tries one action only, so a rejection may be the table's fault.
void note_conflicts(Invocation& call, const Trace& trace) {
    const auto first =
        std::find_if(trace.steps.begin(), trace.steps.end(), [](const Step& step) { return step.at_conflict; });
    if (first == trace.steps.end()) return;
    call.report(
        {Severity::note, "conflict-met", "the parser met a conflict here and took its first action; --trace shows each",
         trace.input->tokens[first->position].span},
        {trace.input, &trace.input->source});
}

Exit run_parse(Invocation& call) {
    const Analysis& analysis = call.with_table();
    const TracePtr trace = trace_parse(analysis, input_of(call, *scanner_of(call)), {}, call.control());
    if (trace->outcome == Trace::Outcome::too_long) throw LimitExceeded(outcome_text(*trace));
    const std::vector<Repair> repairs = suggest_repairs(*trace, 3, call.control());
    if (call.wants_json()) {
        write_parse(call, *trace, repairs);
    } else {
        print_parse(call, *trace, repairs);
    }
    if (trace->outcome == Trace::Outcome::looping) {
        call.report(
            {Severity::error, "loop", outcome_text(*trace), trace->input->tokens[trace->steps.back().position].span},
            {trace->input, &trace->input->source});
        return Exit::found;
    }
    if (trace->errors.size() == Trace::max_errors) {
        call.report({Severity::note, "too-many-errors",
                     fmt::format("the parse stops at the limit of {}", counted(Trace::max_errors, "error")),
                     trace->input->tokens[trace->errors.back().position].span},
                    {trace->input, &trace->input->source});
    }
    note_conflicts(call, *trace);
    return trace->accepted() ? Exit::ok : Exit::found;
}

}  // namespace

Command parse_command() {
    std::vector<Option> options = input_options();
    options.insert(options.end(), {{"--trace", Option::Kind::flag, "Show the stack, input and action of every step"},
                                   {"--why", Option::Kind::flag, "As --trace, with the reason for every step"},
                                   {"--tree", Option::Kind::flag, "Show the parse tree"},
                                   {"--derivation", Option::Kind::flag, "Show the derivation, with each handle"},
                                   {"--listing", Option::Kind::flag, "Show the whole input with its errors marked"}});
    return {"parse", "Parse sample input", std::move(options), run_parse};
}

}  // namespace viable::cli
