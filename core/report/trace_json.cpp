#include "core/report/trace_json.hpp"

#include <array>

#include "core/report/analysis_json.hpp"
#include "core/report/trace_text.hpp"
#include "core/report/tree_json.hpp"
#include "core/scan/places.hpp"
#include "core/trace/trace_tree.hpp"
#include "core/trace/wording.hpp"

namespace viable {

void write_parse_errors(JsonWriter& json, const Trace& trace, std::span<const RepairedError> errors) {
    PlaceCursor cursor(trace.input->source);
    json.begin_array();
    for (const auto& [error, repairs] : errors) {
        const Token& token = trace.input->tokens[error.position];
        const Position place = cursor.advance_to(token.span.begin);
        json.begin_object().field("line", place.line).field("column", place.column).key("token");
        if (token.terminal.valid()) {
            json.value(trace.grammar().name(token.terminal));
        } else {
            json.null();
        }
        write_symbols(json.field("text", trace.input->text_of(token)).key("expected"), trace.grammar(), error.expected);
        if (error.raised_by.valid()) json.field("raised_by", error.raised_by.value);
        json.field("recovered", error.recovered).field("skipped", error.skipped).key("repairs").begin_array();
        for (const Repair& repair : repairs) {
            write_symbols(json.begin_object().field("delete", repair.deleted).key("insert"), trace.grammar(),
                          repair.inserted);
            json.end_object();
        }
        json.end_array().end_object();
    }
    json.end_array();
}

void write_parse_steps(JsonWriter& json, const Trace& trace) {
    check_listable(trace);
    constexpr std::array kinds{"shift", "reduce", "expand", "match",       "accept",
                               "error", "skip",   "pop",    "shift-error", "stop"};
    json.begin_array();
    for (std::size_t number = 0; number < trace.steps.size(); ++number) {
        const Step& step = trace.steps[number];
        json.begin_object().field("kind", kinds[static_cast<std::size_t>(step.kind)]);
        if (trace.lr) json.field("state", trace.state(number).value);
        if (step.rule.valid()) json.field("rule", step.rule.value);
        if (step.at_conflict) json.field("conflict", true);
        json.field("stack", stack_text(trace, number)).field("input", input_text(trace, number));
        json.field("action", action_text(trace, number)).field("why", reason_text(trace, number)).end_object();
    }
    json.end_array();
}

void write_parse_tree(JsonWriter& json, const Trace& trace) {
    if (trace.steps.back().kind != Step::Kind::accept || trace.roots(trace.steps.size() - 1).empty()) {
        json.null();
        return;
    }
    const TraceTree tree = final_tree(trace);
    write_tree(json, trace.grammar(), tree, tree.roots.front());
}

}  // namespace viable
