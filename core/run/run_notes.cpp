#include "core/run/run_notes.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/grammar/display.hpp"
#include "core/scan/characters.hpp"
#include "core/support/text.hpp"
#include "core/trace/wording.hpp"

namespace viable {

void note_doubts(const ScanDoubts& doubts, const Source& source, Diagnostics& notes) {
    const auto add = [&](const Occurrences& found, Severity severity, const char* code, std::string_view what,
                         const char* advice) {
        if (found.count == 0) return;
        const std::string others =
            found.count == 1 ? "" : fmt::format(", and so for {} more", with_commas(found.count - 1));
        notes.push_back({severity, code,
                         fmt::format("{} {}{}",
                                     found.first.empty() ? "the empty text here"
                                                         : "“" + visible_text(source.slice(found.first)) + "”",
                                     what, others),
                         found.first, advice});
    };
    add(doubts.unclear, Severity::warning, "unclear-action", "meets an action of the scanner that is not understood",
        "A line of the token table can supply it.");
    add(doubts.echoed, Severity::warning, "no-rule", "matches no rule of the scanner, so Flex prints it and goes on",
        "");
    add(doubts.stopped, Severity::warning, "early-end", "ends the input for the parser, so what follows it is not read",
        "");
    add(doubts.refused, Severity::note, "scanner-error",
        fmt::format("is an error to the scanner, or no token of the grammar, by the scanner's rule in line {}",
                    doubts.refusing_line),
        "");
    add(doubts.keywords, Severity::note, "guessed-token", "is guessed to be the keyword that is spelt like it",
        "A line of the token table can name the list: keywords FILE");
    add(doubts.open, Severity::note, "guessed-token",
        "may be one of several tokens, and is taken for the first that the parser can go on with",
        "A pattern in the token table can settle it.");
}

void note_doubtful_calls(const Runtime* runtime, const Grammar& grammar, ParseRun& run) {
    if (runtime == nullptr) return;
    RuleId first;
    run.tally.for_each_rule([&](RuleId rule) {
        if (!first.valid() && !runtime->traits(rule).doubtful_call.empty()) first = rule;
    });
    if (!first.valid()) return;
    run.notes.push_back({Severity::note,
                         "doubtful-call",
                         fmt::format("the action of {} calls {} under a condition, which is taken to be false",
                                     rule_text(grammar, first), runtime->traits(first).doubtful_call),
                         {},
                         "A log of the real parser shows what it does."});
}

void note_other_runtime(const Trace& generated, ParseRun& run) {
    const Trace& exact = *run.trace;
    const auto ends_alike = generated.outcome == exact.outcome;
    if (ends_alike &&
        std::ranges::equal(generated.errors, exact.errors, {}, &ParseError::position, &ParseError::position))
        return;
    if (generated.outcome == Trace::Outcome::too_long || exact.outcome == Trace::Outcome::too_long) return;
    const std::string ending = generated.accepted()                           ? "accepts it"
                               : generated.outcome == Trace::Outcome::looping ? "never ends"
                               : generated.outcome == Trace::Outcome::recovered
                                   ? fmt::format("reports {} and recovers", counted(generated.errors.size(), "error"))
                                   : fmt::format("reports {} and gives up", counted(generated.errors.size(), "error"));
    const RuntimeKind kind = generated.runtime->kind();
    run.notes.push_back({Severity::note, "runtime-differs",
                         fmt::format("{} fares otherwise: it {}", runtime_title(kind), ending),
                         generated.input->tokens[generated.steps.back().position].span,
                         fmt::format("The runtime “{}” shows how.", runtime_name(kind))});
}

void note_later_errors(std::span<const RepairedError> errors, ParseRun& run) {
    const Trace& trace = *run.trace;
    for (const RepairedError& found : errors) {
        run.notes.push_back({Severity::warning, "later-error",
                             fmt::format("{} stops earlier, but here is another error: {}",
                                         runtime_title(trace.runtime->kind()), error_text(trace, found.error)),
                             trace.input->tokens[found.error.position].span, repairs_text(trace, found.repairs)});
    }
}

void note_unmerged_ambiguity(bool is_imitated, ParseRun& run) {
    const std::vector<Ambiguity>& all = run.trees->ambiguities();
    const auto unmerged = std::ranges::find(all, false, &Ambiguity::is_merged);
    if (unmerged == all.end()) return;
    run.notes.push_back(
        {is_imitated ? Severity::error : Severity::warning, "ambiguous-input",
         "Bison's GLR parser fails here with “syntax is ambiguous”: " + ambiguity_text(run.trace->grammar(), *unmerged),
         ambiguity_span(*run.trace->input, *unmerged),
         "Different numbers after %dprec, or one %merge, would settle it."});
    run.accepted = run.accepted && !is_imitated;
}

std::string ambiguity_text(const Grammar& grammar, const Ambiguity& ambiguity) {
    std::vector<std::string> rules;
    rules.reserve(ambiguity.rules.size());
    for (const RuleId rule : ambiguity.rules) rules.push_back(rule_text(grammar, rule));
    if (rules.size() == 1) return rules[0] + " divides it in more than one way";
    return fmt::format("it is {}", listed(rules, "or", 4));
}

Span ambiguity_span(const Input& input, const Ambiguity& ambiguity) {
    const std::uint32_t begin = input.tokens[ambiguity.first_token].span.begin;
    return {begin,
            ambiguity.end_token > ambiguity.first_token ? input.tokens[ambiguity.end_token - 1].span.end : begin};
}

std::string rejection_text(const Rejection& rejection) {
    if (!rejection.in_language) return {};
    if (!*rejection.in_language) return "The input is not in the language: the rules do not derive it.";
    return "The input is in the language, but the parser loses it" +
           (rejection.loss ? ": " + rejection.loss->text : "") + '.';
}

}  // namespace viable
