#include <fmt/core.h>

#include <algorithm>

#include "app/lsp/requests.hpp"
#include "core/document/hover.hpp"
#include "core/edit/involved_rules.hpp"
#include "core/explain/verdict_text.hpp"
#include "core/grammar/display.hpp"
#include "core/grammar/findings.hpp"

namespace viable::lsp {
namespace {

std::string examples_lines(const Grammar& grammar, const Explanation& explanation) {
    std::string text = explanation.verdict == Verdict::pending ? "" : '\n' + explanation.sentence;
    for (const Example& example : explanation.examples) {
        if (explanation.verdict == Verdict::ambiguous) return text + "\nExample: " + sentence_text(grammar, example);
        text +=
            fmt::format("\nExample for {}: {}", action_words(grammar, example.action), sentence_text(grammar, example));
    }
    return text;
}

Problem conflict_problem(ServedFile& file, const ConflictWarning& warning) {
    constexpr std::size_t most_related = 6;
    const Analysis& analysis = file.document().snapshot()->analysis;
    const Grammar& grammar = *analysis.grammar;
    Problem problem{warning};
    if (const Changes* changes = file.changes()) {
        // A new one speaks for the rest.
        const auto is_new = [&](std::size_t conflict) { return changes->is_new(conflict); };
        if (std::stable_partition(problem.conflicts.begin(), problem.conflicts.end(), is_new) !=
            problem.conflicts.begin())
            problem.message.insert(0, "new ");
        if (const Blame* blame = changes->blame_of(problem.conflicts.front()))
            problem.related.emplace_back(blame->span, "to blame: " + blame->edit);
    }
    for (const RuleId rule : conflict_rules(analysis, problem.conflicts.front())) {
        if (rule != Grammar::start_rule && rule_span(grammar, rule) != warning.span &&
            problem.related.size() < most_related)
            problem.related.emplace_back(rule_span(grammar, rule), "in conflict with " + rule_text(grammar, rule));
    }
    const ConflictQueue* queue = file.conflicts();
    if (const Explanation* explanation = queue != nullptr ? queue->explanation(problem.conflicts.front()) : nullptr)
        problem.message += examples_lines(grammar, *explanation);
    return problem;
}

}  // namespace

std::vector<Problem> problems_of(ServedFile& file) {
    std::vector<Problem> problems;
    const auto add = [&](Problem problem) {
        const auto severity = file.document().warning_policy().severity_of(problem);
        if (severity) problems.emplace_back(std::move(problem)).severity = *severity;
    };
    if (const std::size_t at = file.document().text().find(unreadable); at != std::string::npos) {
        add({{{Severity::warning, "reading", "the editor sent text here that is not Unicode, so names may be misread",
               make_span(at, at + 1), "open the file in its own encoding"}}});
    }
    for (Diagnostic& diagnostic : file.document().diagnostics()) problems.push_back({{std::move(diagnostic)}});
    for (const ConflictWarning& warning : file.conflict_warnings()) add(conflict_problem(file, warning));
    if (file.changes() == nullptr || file.conflict_warnings().empty()) return problems;
    for (const Blame& blame : file.changes()->blame) {
        add({{{Severity::warning, "blame", blame_text(blame), blame.span}, blame.brought}});
    }
    return problems;
}

Json problem_json(const Problem& problem, const Places& places) {
    Json related = Json::array();
    for (const auto& [span, text] : problem.related)
        related.push_back({{"location", places.location(span)}, {"message", text}});
    return {{"range", places.range(underlined_span(problem.span, places.source->text()))},
            {"severity", static_cast<int>(problem.severity) + 1},
            {"code", problem.code},
            {"source", "viable"},
            {"message", problem.suggestion.empty() ? problem.message : problem.message + '\n' + problem.suggestion},
            {"relatedInformation", std::move(related)}};
}

}  // namespace viable::lsp
