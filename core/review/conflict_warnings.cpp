#include "core/review/conflict_warnings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "core/grammar/display.hpp"
#include "core/grammar/findings.hpp"
#include "core/support/text.hpp"

namespace viable {

std::vector<ConflictWarning> conflict_warnings(const Analysis& analysis) {
    if (analysis.conflicts_expected()) return {};
    const Grammar& grammar = *analysis.grammar;
    // By the rule that loses, and the one that wins, which is none for a shift.
    std::map<std::pair<RuleId, RuleId>, std::map<std::size_t, SymbolId>> losses;
    for (std::size_t at = 0; at < analysis.conflict_count(); ++at) {
        if (analysis.lr) {
            const Conflict& conflict = analysis.lr->conflicts()[at];
            for (const Action& action : std::span(conflict.actions).subspan(1))
                losses[{action.rule, conflict.actions.front().rule}][at] = conflict.token;
        } else {
            const LlConflict& conflict = analysis.ll->conflicts()[at];
            for (const RuleId rule : std::span(conflict.rules).subspan(1))
                losses[{rule, conflict.rules.front()}][at] = conflict.token;
        }
    }
    constexpr std::size_t most_warnings = 1'000;
    std::vector<ConflictWarning> warnings;
    for (const auto& [rules, cells] : losses) {
        if (warnings.size() == most_warnings) break;
        std::vector<std::size_t> conflicts;
        std::set<SymbolId> tokens;
        for (const auto& [conflict, token] : cells) {
            conflicts.push_back(conflict);
            tokens.insert(token);
        }
        const char* kind = analysis.ll ? "LL(1)" : rules.second.valid() ? "reduce/reduce" : "shift/reduce";
        const std::string message = fmt::format(
            "{} conflict on {}: {} loses to {}", kind,
            listed(display_names(grammar, Sentence(tokens.begin(), tokens.end())), "or", 6),
            rule_text(grammar, rules.first), rules.second.valid() ? rule_text(grammar, rules.second) : "the shift");

        warnings.push_back(
            {{Severity::warning, "conflict", message, rule_span(grammar, rules.first)}, std::move(conflicts)});
    }
    std::ranges::stable_sort(warnings, {}, [](const Diagnostic& warning) { return warning.span.begin; });
    return warnings;
}

}  // namespace viable
