#include "app/commands/parsing_output.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "core/support/text.hpp"
#include "core/support/utf8.hpp"
#include "core/trace/derivation.hpp"
#include "core/trace/wording.hpp"

namespace viable::cli {
namespace {

std::string coloured_action(const Trace& trace, std::size_t step, const Style& style) {
    const std::string action = action_text(trace, step);
    const Step::Kind kind = trace.steps[step].kind;
    if (trace.steps[step].at_conflict) return action + style.warning("  (conflict)");
    if (kind == Step::Kind::accept) return style.good(action);
    return kind == Step::Kind::stop || trace.error_at(step) != nullptr ? style.bad(action) : action;
}

// A blank for each character, so that a mark stands under the text that follows.
std::string blanks_for(std::string_view text) {
    std::string blanks;
    for (std::size_t at = 0; at < text.size();) blanks += next_character(text, at) == '\t' ? '\t' : ' ';
    return blanks;
}

std::string without_controls(std::string_view text) {
    std::string shown;
    for (std::size_t at = 0; at < text.size();) {
        const char32_t character = next_character(text, at);
        append_character(shown, character < ' ' && character != '\t' ? replacement_character : character);
    }
    return shown;
}

}  // namespace

std::string steps_listing(const Trace& trace, bool reasons, const Style& style) {
    std::size_t stack_width = 5;
    std::size_t input_width = 5;
    for (std::size_t step = 0; step < trace.steps.size(); ++step) {
        stack_width = std::max(stack_width, count_characters(stack_text(trace, step)));
        input_width = std::max(input_width, count_characters(input_text(trace, step)));
    }
    const std::size_t number_width = std::max<std::size_t>(4, std::to_string(trace.steps.size()).size());
    const auto row = [&](const std::string& number, const std::string& stack, const std::string& input) {
        return fmt::format("{:>{}}  {}  {}{}  ", number, number_width, padded(stack, stack_width),
                           std::string(input_width - count_characters(input), ' '), input);
    };
    std::string text = style.strong(row("step", "stack", "input") + "action") + '\n';
    for (std::size_t step = 0; step < trace.steps.size(); ++step) {
        text += row(std::to_string(step + 1), stack_text(trace, step), input_text(trace, step));
        text += coloured_action(trace, step, style) + '\n';
        if (reasons) text += std::string(number_width + 4, ' ') + style.faint(reason_text(trace, step)) + '\n';
    }
    return text;
}

std::string tree_listing(const Trace& trace, const Style& style) {
    constexpr std::size_t deepest_indent = 40;  // else a long list would take quadratic space
    struct Visit {
        NodeId node;  // none for the ε under an empty rule
        std::size_t depth;
        bool last;
    };
    std::vector<Visit> todo;
    for (const NodeId root : trace.roots(trace.steps.size() - 1)) todo.push_back({root, 0, true});
    std::reverse(todo.begin(), todo.end());
    std::array<bool, deepest_indent> goes_on{};
    std::string text;
    while (!todo.empty()) {
        const auto [node, depth, last] = todo.back();
        todo.pop_back();
        std::string indent;
        for (std::size_t level = 1; level < std::min(depth, deepest_indent); ++level)
            indent += goes_on[level] ? "│ " : "  ";
        if (depth < deepest_indent) goes_on[depth] = !last;
        if (depth > deepest_indent) indent += fmt::format("({}) ", depth);
        if (depth > 0) indent += last ? "└ " : "├ ";
        text += style.faint(indent) + (node.valid() ? node_text(trace, node) : "ε") + '\n';
        if (!node.valid() || !trace.nodes[node].rule.valid()) continue;
        const auto children = trace.children(node);
        if (children.empty()) todo.push_back({{}, depth + 1, true});
        for (std::size_t at = children.size(); at-- > 0;)
            todo.push_back({children[at], depth + 1, at + 1 == children.size()});
    }
    return text;
}

std::string derivation_listing(const Trace& trace) {
    std::string text;
    for (const std::size_t step : derivation_steps(trace)) {
        text += text.empty() ? "  " : "⇒ ";
        text += form_text(trace.grammar(), sentential_form(trace, step)) + '\n';
    }
    return text;
}

std::string input_listing(const Trace& trace, const Style& style) {
    const Source& source = trace.input->source;
    std::string text;
    auto error = trace.errors.begin();
    for (std::uint32_t number = 1; number <= source.line_count(); ++number) {
        const Span line = source.line_span(number);
        if (line.empty() && number == source.line_count() && error == trace.errors.end()) break;
        text +=
            fmt::format("{} {}\n", style.faint(fmt::format("{:>5} |", number)), without_controls(source.slice(line)));
        for (; error != trace.errors.end(); ++error) {
            const std::uint32_t place = trace.input->tokens[error->position].span.begin;
            if (place > line.end) break;
            text += fmt::format("{} {}{}\n", style.faint("      |"), blanks_for(source.slice({line.begin, place})),
                                style.bad("^ " + error_text(trace, *error)));
        }
    }
    return text;
}

void write_steps(JsonWriter& json, const Trace& trace) {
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

void write_parse_tree(JsonWriter& json, const Trace& trace, NodeId root) {
    for (std::vector<NodeId> todo{root}; !todo.empty();) {
        const NodeId node = todo.back();
        todo.pop_back();
        if (!node.valid()) {
            json.end_array().end_object();
        } else if (!trace.nodes[node].rule.valid()) {
            json.value(trace.grammar().name(trace.nodes[node].symbol));
        } else {
            json.begin_object().field("rule", trace.nodes[node].rule.value).key("children").begin_array();
            const auto children = trace.children(node);
            todo.emplace_back();
            todo.insert(todo.end(), children.rbegin(), children.rend());
        }
    }
}

}  // namespace viable::cli
