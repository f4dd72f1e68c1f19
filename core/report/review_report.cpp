#include "core/report/review_report.hpp"

#include <map>

#include <fmt/core.h>

#include "core/explain/verdict_text.hpp"
#include "core/grammar/display.hpp"
#include "core/report/trace_text.hpp"
#include "core/scan/characters.hpp"
#include "core/scan/typed_text.hpp"
#include "core/support/text.hpp"
#include "core/table/reasons.hpp"

namespace viable {
namespace {

std::uint32_t line_of_rule(const Analysis& analysis, RuleId rule) {
    return analysis.source->line_of(analysis.grammar->written(rule).source.body.begin);
}

const char* settled_as(Resolution::Outcome outcome) {
    return outcome == Resolution::Outcome::shift    ? "shift"
           : outcome == Resolution::Outcome::reduce ? "reduce"
                                                    : "error";
}

std::string typed_sentence(const Grammar& grammar, const Sentence& sentence) {
    return sentence.empty() ? "ε" : join(typed_tokens(grammar, sentence), " ");
}

template <class Line = ReviewLine, class Range, class Make>
std::vector<Line> a_line_each(const Range& entries, Make make) {
    std::vector<Line> lines;
    lines.reserve(entries.size());
    for (const auto& entry : entries) lines.push_back(Line{make(entry)});
    return lines;
}

// Conflicts that differ only in their token and state share a line.
std::vector<ReviewLine> conflict_lines(const LrTable& table, const std::vector<std::size_t>& places, bool are_present) {
    const Grammar& grammar = table.grammar();
    std::vector<ReviewLine> lines;
    std::map<std::string, std::vector<std::string>> tokens;  // by the actions
    for (const std::size_t place : places) {
        const Conflict& conflict = table.conflicts()[place];
        const std::string actions =
            join(a_line_each<std::string>(conflict.actions,
                                          [&](const Action& action) { return action_words(grammar, action); }),
                 ", or ");
        std::vector<std::string>& known = tokens[actions];
        if (known.empty())
            lines.push_back({.text = actions, .conflict = are_present ? std::optional(place) : std::nullopt});
        const std::string token = display_name(grammar, conflict.token);
        if (std::ranges::count(known, token) == 0) known.push_back(token);
    }
    for (ReviewLine& line : lines) line.text = fmt::format("on {}: {}", listed(tokens[line.text], "or", 6), line.text);
    return lines;
}

std::vector<ReviewLine> settled_lines(const Review& review) {
    const Grammar& grammar = *review.after.grammar;
    std::vector<ReviewLine> lines;
    for (auto entry = review.settled.begin(); entry != review.settled.end();) {
        const Resolution& first = *entry;
        std::vector<std::string> tokens;
        for (; entry != review.settled.end() && entry->rule == first.rule && entry->outcome == first.outcome; ++entry)
            tokens.push_back(display_name(grammar, entry->token));
        lines.push_back({fmt::format("after {}, on {}: {}", rule_text(grammar, first.rule), listed(tokens, "or", 6),
                                     settled_as(first.outcome))});
    }
    return lines;
}

std::vector<ReviewLine> reparsed_lines(const Review& review, bool are_regrouped) {
    std::vector<ReviewLine> lines;
    for (std::size_t at = 0; at < review.sentences.reparsed.size(); ++at) {
        const Bracketings& both = review.sentences.reparsed[at].bracketings;
        if (both.is_regrouped != are_regrouped) continue;
        lines.push_back({.text = "was " + both.before, .reparse = at});
        lines.push_back({.text = "now " + both.after, .reparse = at});
    }
    return lines;
}

std::string lines_text(const Review& review, const ReviewSection& section, const std::string& indent) {
    const std::string& path = review.after.source->path();
    std::string text;
    for (const ReviewLine& one : section.lines) {
        const std::string place =
            one.line == 0 ? "" : fmt::format("{}:{}: ", path.empty() ? "<stdin>" : visible_text(path, 400), one.line);
        text.append(indent).append(place).append(one.text) += '\n';
    }
    return text;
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

std::vector<ReviewSection> review_sections(const Review& review) {
    const Grammar& old = *review.before.grammar;
    const Grammar& grammar = *review.after.grammar;
    const auto placed_rule = [&](RuleId rule) {
        return ReviewLine{rule_text(grammar, rule), line_of_rule(review.after, rule)};
    };
    const auto blamed = [](const Blame& blame) { return ReviewLine{blame_text(blame), blame.line}; };
    const auto lost = [&](const Sentence& one) {
        return ReviewLine{.text = typed_sentence(old, one), .sentence = translated(one, same_terminals(old, grammar))};
    };
    const auto gained = [&](const Sentence& one) {
        return ReviewLine{.text = typed_sentence(grammar, one), .sentence = one};
    };
    const auto sample = [](const SampleChange& change) {
        return fmt::format("{} now {}: {}", change.after.name, change.after.passed ? "passes" : "fails",
                           change.after.outcome);
    };
    std::vector<ReviewSection> sections{
        {counted(review.conflicts.added.size(), "new conflict"),
         conflict_lines(*review.after.lr, review.conflicts.added, true)},
        {"To blame", a_line_each(review.blame, blamed)},
        {"No longer accepted", a_line_each(review.sentences.lost, lost)},
        {"Grouped differently", reparsed_lines(review, true)},
        {"Grouped alike, but read by other rules", reparsed_lines(review, false)},
        {"Samples with another outcome", a_line_each(review.samples, sample)},
        {"Newly accepted", a_line_each(review.sentences.gained, gained)},
        {counted(review.conflicts.removed.size(), "conflict") + " gone",
         conflict_lines(*review.before.lr, review.conflicts.removed, false)},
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
        for (ReviewLine& line : section.lines) line.text = visible_text(line.text, 400);
        if (count > most_lines) section.lines.push_back({fmt::format("… and {} more", count - most_lines)});
    }
    return sections;
}

std::string review_verdict(const Review& review) {
    const SentenceChanges& found = review.sentences;
    const BehaviourEffect behaviour = review.behaviour();
    if (behaviour == BehaviourEffect::changed)
        return "The behaviour changes: input that was accepted is rejected, or gets another tree.";
    const bool is_proved = found.keeps_all && !review.splits;
    std::string text =
        !is_proved ? "No accepted input was found that is now rejected or gets another tree. That is not proved."
        : found.gains_none ? "Proved: the parser accepts the same input, with the same trees."
                           : "Proved: all input that was accepted still is, with the same tree.";
    if (!review.edited_actions.empty()) text += " What the edited actions do is not compared.";
    return review.edits_other_code ? text + " Code outside the rules was edited, and is not compared." : text;
}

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
    const BehaviourEffect behaviour = review.behaviour();
    json.end_array().field("behaviour", behaviour == BehaviourEffect::same      ? "same"
                                        : behaviour == BehaviourEffect::changed ? "changed"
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
    json.end_object().field("other_code_edited", review.edits_other_code).key("renamed").begin_array();
    for (const Renaming& one : review.renames)
        json.begin_object().field("from", one.from).field("to", one.to).end_object();
    json.end_array();
}

std::string review_listing(const Review& review, const Style& style, bool with_trees) {
    std::string text;
    for (const ReviewSection& section : review_sections(review))
        text += style.strong(section.title + ':') + '\n' + lines_text(review, section, "  ") + '\n';
    for (std::size_t at = 0; with_trees && at < review.sentences.reparsed.size(); ++at) {
        const auto [was, is] = review.both_parses(at);
        const Bracketings& both = review.sentences.reparsed[at].bracketings;
        text += style.strong("Was " + both.before + ':') + '\n' + tree_listing(*was, style) + '\n';
        text += style.strong("Now " + both.after + ':') + '\n' + tree_listing(*is, style) + '\n';
    }
    return text + review_verdict(review) + '\n';
}

// An indented block has no fence that the text could close.
std::string review_markdown(const Review& review) {
    std::string text = "**" + review_verdict(review) + "**\n";
    for (const ReviewSection& section : review_sections(review))
        text += "\n#### " + section.title + "\n\n" + lines_text(review, section, "    ");
    return text;
}

}  // namespace viable
