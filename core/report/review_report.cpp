#include "core/report/review_report.hpp"

#include <fmt/core.h>

#include "core/grammar/display.hpp"
#include "core/scan/characters.hpp"
#include "core/scan/typed_text.hpp"
#include "core/support/text.hpp"
#include "core/table/reasons.hpp"

namespace viable {
namespace {

struct ReviewSection {
    std::string title;  // has none of the user's text
    std::vector<std::string> lines;
};

std::uint32_t line_of_rule(const Analysis& analysis, RuleId rule) {
    return analysis.source->line_of(analysis.grammar->written(rule).source.body.begin);
}

std::string place_in_review(const Analysis& analysis, std::uint32_t line) {
    return fmt::format("{}:{}:", analysis.source->path().empty() ? "<stdin>" : analysis.source->path(), line);
}

const char* settled_as(Resolution::Outcome outcome) {
    return outcome == Resolution::Outcome::shift    ? "shift"
           : outcome == Resolution::Outcome::reduce ? "reduce"
                                                    : "error";
}

std::string typed_sentence(const Grammar& grammar, const Sentence& sentence) {
    return sentence.empty() ? "ε" : join(typed_tokens(grammar, sentence), " ");
}

// Conflicts that differ only in their token and state share a line.
std::vector<std::string> conflict_lines(const LrTable& table, const std::vector<std::size_t>& places) {
    const Grammar& grammar = table.grammar();
    std::vector<std::pair<std::string, std::vector<std::string>>> kinds;
    for (const std::size_t place : places) {
        const Conflict& conflict = table.conflicts()[place];
        std::vector<std::string> actions;
        actions.reserve(conflict.actions.size());
        for (const Action& action : conflict.actions)
            actions.push_back(action.rule.valid() ? "reduce " + rule_text(grammar, action.rule) : "shift");
        const std::string text = join(actions, ", or ");
        auto kind = std::ranges::find(kinds, text, [](const auto& entry) -> const std::string& { return entry.first; });
        if (kind == kinds.end()) kind = kinds.insert(kind, {text, {}});
        const std::string token = display_name(grammar, conflict.token);
        if (std::ranges::count(kind->second, token) == 0) kind->second.push_back(token);
    }
    std::vector<std::string> lines;
    lines.reserve(kinds.size());
    for (const auto& [text, tokens] : kinds) lines.push_back(fmt::format("on {}: {}", listed(tokens, "or", 6), text));
    return lines;
}

std::vector<std::string> settled_lines(const Review& review) {
    const Grammar& grammar = *review.after.grammar;
    std::vector<std::string> lines;
    for (auto entry = review.settled.begin(); entry != review.settled.end();) {
        const Resolution& first = *entry;
        std::vector<std::string> tokens;
        for (; entry != review.settled.end() && entry->rule == first.rule && entry->outcome == first.outcome; ++entry)
            tokens.push_back(display_name(grammar, entry->token));
        lines.push_back(fmt::format("after {}, on {}: {}", rule_text(grammar, first.rule), listed(tokens, "or", 6),
                                    settled_as(first.outcome)));
    }
    return lines;
}

template <class Range, class Text>
std::vector<std::string> a_line_each(const Range& entries, Text text) {
    std::vector<std::string> lines;
    lines.reserve(entries.size());
    for (const auto& entry : entries) lines.push_back(text(entry));
    return lines;
}

std::vector<ReviewSection> review_sections(const Review& review) {
    const Grammar& old = *review.before.grammar;
    const Grammar& grammar = *review.after.grammar;
    const auto placed_rule = [&](RuleId rule) {
        return place_in_review(review.after, line_of_rule(review.after, rule)) + ' ' + rule_text(grammar, rule);
    };
    const auto reparsed = [&](bool are_regrouped) {
        std::vector<std::string> lines;
        for (const Reparse& one : review.sentences.reparsed) {
            if (one.bracketings.is_regrouped == are_regrouped)
                lines.insert(lines.end(), {"was " + one.bracketings.before, "now " + one.bracketings.after});
        }
        return lines;
    };
    std::vector<ReviewSection> sections{
        {counted(review.conflicts.added.size(), "new conflict"),
         conflict_lines(*review.after.lr, review.conflicts.added)},
        {"To blame", a_line_each(review.blame,
                                 [&](const Blame& blame) {
                                     return fmt::format("{} {} brings {}", place_in_review(review.after, blame.line),
                                                        blame.edit, counted(blame.conflicts, "conflict"));
                                 })},
        {"No longer accepted",
         a_line_each(review.sentences.lost, [&](const Sentence& one) { return typed_sentence(old, one); })},
        {"Grouped differently", reparsed(true)},
        {"Grouped alike, but read by other rules", reparsed(false)},
        {"Samples with another outcome", a_line_each(review.samples,
                                                     [](const SampleChange& change) {
                                                         return fmt::format("{} now {}: {}", change.after.name,
                                                                            change.after.passed ? "passes" : "fails",
                                                                            change.after.outcome);
                                                     })},
        {"Newly accepted",
         a_line_each(review.sentences.gained, [&](const Sentence& one) { return typed_sentence(grammar, one); })},
        {counted(review.conflicts.removed.size(), "conflict") + " gone",
         conflict_lines(*review.before.lr, review.conflicts.removed)},
        {"Newly settled by precedence", settled_lines(review)},
        {"Rules added", a_line_each(review.added_rules, placed_rule)},
        {"Rules removed", a_line_each(review.removed_rules, [&](RuleId rule) { return rule_text(old, rule); })},
        {"Actions, labels or types edited", a_line_each(review.edited_actions, placed_rule)},
        {"Renamed", a_line_each(review.renames, [](const Renaming& one) { return one.from + " to " + one.to; })}};
    std::erase_if(sections, [](const ReviewSection& section) { return section.lines.empty(); });
    constexpr std::size_t most_lines = 20;
    for (ReviewSection& section : sections) {
        const std::size_t count = section.lines.size();
        section.lines.resize(std::min(count, most_lines));
        for (std::string& line : section.lines) line = visible_text(line, 400);
        if (count > most_lines) section.lines.push_back(fmt::format("… and {} more", count - most_lines));
    }
    return sections;
}

std::string review_verdict(const Review& review) {
    const SentenceChanges& found = review.sentences;
    const Review::Behaviour behaviour = review.behaviour();
    if (behaviour == Review::Behaviour::changed)
        return "The behaviour changes: input that was accepted is rejected, or gets another tree.";
    const bool is_proved = behaviour == Review::Behaviour::same ||
                           (found.keeps_all && !review.edited_actions.empty() && review.after.lr->conflicts().empty());
    std::string text =
        !is_proved ? "No accepted input was found that is now rejected or gets another tree. That is not proved."
        : found.gains_none ? "Proved: the parser accepts the same input, with the same trees."
                           : "Proved: all input that was accepted still is, with the same tree.";
    return review.edited_actions.empty() ? text : text + " What the edited actions do is not compared.";
}

void write_changed_conflicts(JsonWriter& json, const LrTable& table, const std::vector<std::size_t>& places) {
    json.begin_array();
    for (const std::size_t place : places) {
        const Conflict& conflict = table.conflicts()[place];
        json.begin_object().field("state", conflict.state.value).field("token", table.grammar().name(conflict.token));
        json.field("kind", conflict_kind(conflict)).end_object();
    }
    json.end_array();
}

JsonWriter& begin_sentence(JsonWriter& json, const Grammar& grammar, const Sentence& sentence) {
    json.begin_object().key("sentence").begin_array();
    for (const SymbolId token : sentence) json.value(grammar.name(token));
    return json.end_array();
}

void write_changed_rules(JsonWriter& json, const Analysis& analysis, const std::vector<RuleId>& rules) {
    json.begin_array();
    for (const RuleId rule : rules)
        json.begin_object()
            .field("rule", rule_text(*analysis.grammar, rule))
            .field("line", line_of_rule(analysis, rule))
            .end_object();
    json.end_array();
}

}  // namespace

void write_review(JsonWriter& json, const Review& review) {
    const Grammar& old = *review.before.grammar;
    const Grammar& grammar = *review.after.grammar;
    write_changed_conflicts(json.key("conflicts").begin_object().key("added"), *review.after.lr,
                            review.conflicts.added);
    write_changed_conflicts(json.key("removed"), *review.before.lr, review.conflicts.removed);
    json.end_object().key("blame").begin_array();
    for (const Blame& blame : review.blame)
        json.begin_object()
            .field("line", blame.line)
            .field("conflicts", blame.conflicts)
            .field("edit", blame.edit)
            .end_object();
    const Review::Behaviour behaviour = review.behaviour();
    json.end_array().field("behaviour", behaviour == Review::Behaviour::same      ? "same"
                                        : behaviour == Review::Behaviour::changed ? "changed"
                                                                                  : "same-so-far");
    json.key("lost").begin_array();
    for (const Sentence& sentence : review.sentences.lost) begin_sentence(json, old, sentence).end_object();
    json.end_array().key("gained").begin_array();
    for (const Sentence& sentence : review.sentences.gained) begin_sentence(json, grammar, sentence).end_object();
    json.end_array().key("reparsed").begin_array();
    for (const Reparse& one : review.sentences.reparsed)
        begin_sentence(json, old, one.sentence)
            .field("before", one.bracketings.before)
            .field("after", one.bracketings.after)
            .field("regrouped", one.bracketings.is_regrouped)
            .end_object();
    json.end_array().key("settled").begin_array();
    for (const Resolution& entry : review.settled) {
        json.begin_object().field("state", entry.state.value).field("token", grammar.name(entry.token));
        json.field("rule", rule_text(grammar, entry.rule)).field("outcome", settled_as(entry.outcome)).end_object();
    }
    json.end_array().key("samples").begin_array();
    for (const SampleChange& change : review.samples) {
        json.begin_object().field("name", change.after.name).field("passed", change.after.passed);
        json.field("before", change.before.outcome).field("after", change.after.outcome).end_object();
    }
    write_changed_rules(json.end_array().key("rules").begin_object().key("added"), review.after, review.added_rules);
    write_changed_rules(json.key("removed"), review.before, review.removed_rules);
    write_changed_rules(json.key("edited_actions"), review.after, review.edited_actions);
    json.end_object().key("renamed").begin_array();
    for (const Renaming& one : review.renames)
        json.begin_object().field("from", one.from).field("to", one.to).end_object();
    json.end_array();
}

std::string review_listing(const Review& review, const Style& style) {
    std::string text;
    for (const ReviewSection& section : review_sections(review))
        text += style.strong(section.title + ':') + "\n  " + join(section.lines, "\n  ") + "\n\n";
    return text + review_verdict(review) + '\n';
}

// An indented block has no fence that the text could close.
std::string review_markdown(const Review& review) {
    std::string text = "**" + review_verdict(review) + "**\n";
    for (const ReviewSection& section : review_sections(review))
        text += "\n#### " + section.title + "\n\n    " + join(section.lines, "\n    ") + '\n';
    return text;
}

}  // namespace viable
