#include "core/report/run_report.hpp"

#include <fmt/core.h>

#include "core/grammar/display.hpp"
#include "core/grammar/findings.hpp"
#include "core/report/trace_json.hpp"
#include "core/report/trace_text.hpp"
#include "core/run/run_notes.hpp"
#include "core/scan/characters.hpp"
#include "core/scan/places.hpp"
#include "core/support/text.hpp"
#include "core/trace/derivation.hpp"

namespace viable {
namespace {

constexpr std::size_t most_listed_ambiguities = 1'000;

std::span<const Ambiguity> first_ambiguities(const ParseRun& run, std::size_t most) {
    if (!run.trees) return {};
    return std::span(run.trees->ambiguities()).first(std::min(most, run.trees->ambiguities().size()));
}

void write_loss(JsonWriter& json, const Analysis& analysis, const ParseRun& run, const Loss& loss) {
    const Token& token = run.trace->input->tokens[loss.position];
    const Position place = run.source->position(token.span.begin);
    json.begin_object().field("cause", loss_cause_name(loss.cause)).field("message", loss.text);
    if (loss.state.valid()) json.field("state", loss.state.value);
    json.field("token", analysis.grammar->name(token.terminal)).field("line", place.line).field("column", place.column);
    json.field("grammar_line", analysis.source->line_of(loss.span.begin)).end_object();
}

void write_ambiguities(JsonWriter& json, const Grammar& grammar, const ParseRun& run) {
    PlaceCursor cursor(*run.source);
    json.begin_array();
    for (const Ambiguity& ambiguity : first_ambiguities(run, most_listed_ambiguities)) {
        const Position place = cursor.advance_to(ambiguity_span(*run.trace->input, ambiguity).begin);
        json.begin_object()
            .field("symbol", grammar.name(ambiguity.symbol))
            .field("line", place.line)
            .field("column", place.column);
        json.field("tokens", ambiguity.end_token - ambiguity.first_token)
            .field("merged", ambiguity.is_merged)
            .key("rules")
            .begin_array();
        for (const RuleId rule : ambiguity.rules) json.value(rule.value);
        json.end_array().end_object();
    }
    json.end_array();
}

}  // namespace

void write_run(JsonWriter& json, const Analysis& analysis, const ParseRun& run) {
    json.field("accepted", run.accepted);
    if (run.trace && run.trace->outcome == Trace::Outcome::looping) json.field("looping", true);
    json.key(analysis.lr ? "reductions" : "expansions").begin_array();
    if (analysis.ll && run.trace->lr) {
        for (const NodeId node : expanded_nodes(*run.trace, Derivation::leftmost)) {
            if (node.valid()) json.value(run.trace->nodes[node].rule.value);
        }
    } else {
        run.tally.for_each_rule([&](RuleId rule) { json.value(rule.value); });
    }
    json.end_array().key("errors");
    run.trace ? write_parse_errors(json, *run.trace, run.errors) : static_cast<void>(json.begin_array().end_array());
    if (!run.accepted) {
        const std::optional<bool> in_language = run.trace->accepted() ? true : run.rejection.in_language;
        in_language ? json.field("in_language", *in_language) : json.key("in_language").null();
    }
    if (run.rejection.loss) write_loss(json.key("lost_to"), analysis, run, *run.rejection.loss);
    if (!run.tree_count.empty())
        write_ambiguities(json.field("trees", run.tree_count).key("ambiguities"), *analysis.grammar, run);
    if (run.logged_parses > 0) json.field("parses", run.logged_parses);
}

std::string conflict_place_text(const Analysis& analysis, std::size_t conflict) {
    const Grammar& grammar = *analysis.grammar;
    if (analysis.ll) {
        const auto& cell = analysis.ll->conflicts()[conflict];
        return display_name(grammar, cell.nonterminal) + " on " + display_name(grammar, cell.token);
    }
    const Conflict& cell = analysis.lr->conflicts()[conflict];
    return fmt::format("state {} on {}", cell.state.value, display_name(grammar, cell.token));
}

void write_coverage(JsonWriter& json, const Analysis& analysis, const CorpusRun& corpus) {
    json.begin_object().field("rules", corpus.coverage.useful_rules).key("unused_rules").begin_array();
    for (const RuleId rule : corpus.coverage.unused_rules) json.value(rule.value);
    json.end_array().key("conflicts").begin_array();
    for (const Coverage::Reached& reached : corpus.coverage.conflicts) {
        json.begin_object();
        if (analysis.lr) {
            const Conflict& cell = analysis.lr->conflicts()[reached.conflict];
            json.field("state", cell.state.value).field("token", analysis.grammar->name(cell.token));
        } else {
            const auto& cell = analysis.ll->conflicts()[reached.conflict];
            json.field("nonterminal", analysis.grammar->name(cell.nonterminal))
                .field("token", analysis.grammar->name(cell.token));
        }
        json.field("times", reached.times).field("sample", corpus.results[reached.result].name).end_object();
    }
    json.end_array().end_object();
}

std::string coverage_listing(const Analysis& analysis, const CorpusRun& corpus, const Style& style) {
    const Coverage& coverage = corpus.coverage;
    std::string text = style.strong(fmt::format("The samples use {} of {}.",
                                                with_commas(coverage.useful_rules - coverage.unused_rules.size()),
                                                counted(coverage.useful_rules, "rule"))) +
                       '\n';
    for (const RuleId rule : coverage.unused_rules) {
        text += fmt::format(
            "  {} never used: {}\n",
            style.faint(fmt::format("line {}", analysis.source->line_of(rule_span(*analysis.grammar, rule).begin))),
            rule_text(*analysis.grammar, rule));
    }
    if (analysis.conflict_count() > 0)
        text += style.strong(fmt::format("They reach {} of {}.", with_commas(coverage.conflicts.size()),
                                         counted(analysis.conflict_count(), "conflict"))) +
                '\n';
    for (const Coverage::Reached& reached : coverage.conflicts) {
        text += fmt::format("  {}: {}, first in {}\n", conflict_place_text(analysis, reached.conflict),
                            counted(reached.times, "time"), visible_text(corpus.results[reached.result].name, 200));
    }
    return text;
}

std::string ambiguities_listing(const ParseRun& run, const Style& style) {
    constexpr std::size_t most_shown = 10;
    std::string text;
    for (const Ambiguity& ambiguity : first_ambiguities(run, most_shown)) {
        const Span span = ambiguity_span(*run.trace->input, ambiguity);
        const Position place = run.source->position(span.begin);
        text += fmt::format("{} the trees part at “{}”: {}{}\n",
                            style.faint(fmt::format("{}:{}:", place.line, place.column)),
                            visible_text(run.trace->input->text_between(ambiguity.first_token, ambiguity.end_token)),
                            ambiguity_text(run.trace->grammar(), ambiguity), ambiguity.is_merged ? ", merged" : "");
    }
    if (run.trees && run.trees->ambiguities().size() > most_shown)
        text += fmt::format("They part at {} more.\n", with_commas(run.trees->ambiguities().size() - most_shown));
    return text;
}

std::string general_stack_text(const Grammar& grammar, const AllTrees::Stack& stack) {
    std::string text = stack.is_cut ? "…" : "0";
    for (const auto& [symbol, state] : stack.entries)
        text += fmt::format(" {} {}", display_name(grammar, symbol), state.value);
    return text;
}

std::string stacks_listing(const ParseRun& run, const Style& style) {
    if (!run.trees) return "The parse meets no conflict, so the stack never splits.\n";
    constexpr std::size_t most_stacks = 8;
    check_listable(*run.trace);
    const Input& input = *run.trace->input;
    std::string text;
    for (std::uint32_t position = 0; position <= run.trees->parse().position; ++position) {
        const Token& token = input.tokens[position];
        const std::vector<AllTrees::Stack> stacks = run.trees->stacks_at(position, most_stacks + 1, 12);
        text += style.strong("before " + (token.span.empty() ? display_name(run.trace->grammar(), token.terminal)
                                                             : visible_text(input.text_of(token)))) +
                '\n';
        for (std::size_t at = 0; at < stacks.size(); ++at)
            text +=
                "  " + (at < most_stacks ? general_stack_text(run.trace->grammar(), stacks[at]) : "and more") + '\n';
    }
    return text;
}

}  // namespace viable
