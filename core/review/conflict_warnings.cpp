#include "core/review/conflict_warnings.hpp"

#include <fmt/core.h>

#include <map>
#include <set>

#include "core/grammar/display.hpp"
#include "core/grammar/findings.hpp"
#include "core/support/text.hpp"

namespace viable {

Diagnostics conflict_warnings(const Analysis& analysis) {
    if (analysis.conflicts_expected()) return {};
    const Grammar& grammar = *analysis.grammar;
    // By the rule that loses, and the one that wins, which is none for a shift.
    std::map<std::pair<RuleId, RuleId>, std::set<SymbolId>> losses;
    for (const Conflict& conflict : analysis.lr ? std::span(analysis.lr->conflicts()) : std::span<const Conflict>()) {
        for (const Action& action : std::span(conflict.actions).subspan(1))
            losses[{action.rule, conflict.actions.front().rule}].insert(conflict.token);
    }
    for (const LlConflict& conflict :
         analysis.ll ? std::span(analysis.ll->conflicts()) : std::span<const LlConflict>()) {
        for (const RuleId rule : std::span(conflict.rules).subspan(1))
            losses[{rule, conflict.rules.front()}].insert(conflict.token);
    }
    constexpr std::size_t most_warnings = 1'000;
    Diagnostics warnings;
    for (const auto& [rules, tokens] : losses) {
        if (warnings.size() == most_warnings) break;
        const char* kind = analysis.ll ? "LL(1)" : rules.second.valid() ? "reduce/reduce" : "shift/reduce";
        warnings.push_back({Severity::warning, "conflict",
                            fmt::format("{} conflict on {}: {} loses to {}", kind,
                                        listed(display_names(grammar, Sentence(tokens.begin(), tokens.end())), "or", 6),
                                        rule_text(grammar, rules.first),
                                        rules.second.valid() ? rule_text(grammar, rules.second) : "the shift"),
                            rule_span(grammar, rules.first)});
    }
    sort_by_place(warnings);
    return warnings;
}

}  // namespace viable
