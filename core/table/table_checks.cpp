#include "core/table/table_checks.hpp"

#include <fmt/core.h>

#include "core/grammar/checks.hpp"
#include "core/grammar/display.hpp"
#include "core/grammar/two_sided.hpp"
#include "core/support/text.hpp"
#include "core/table/analysis.hpp"

namespace viable {
namespace {

void find_never_reduced(const LrTable& table, Findings& findings) {
    const Grammar& grammar = table.grammar();
    IdVector<RuleId, char> reduced(grammar.rule_count(), 0);
    TokenBuffer taken(grammar.terminal_count());
    for (const StateId state : table.states()) {
        taken.assign(table.shift_tokens(state));
        taken.add(table.error_tokens(state));
        for (const Reduction& reduction : table.reductions(state)) {
            if (reduced[reduction.rule] == 0 && !reduction.lookahead.subset_of(taken.view()))
                reduced[reduction.rule] = 1;
            if (&reduction != &table.reductions(state).back()) taken.add(reduction.lookahead);
        }
    }
    for (const RuleId rule : grammar.rules()) {
        if (reduced[rule] != 0 || rule == Grammar::start_rule || !grammar.useful(rule)) continue;
        findings.warn(rule_text(grammar, rule), "never-reduced", rule_span(grammar, rule),
                      fmt::format("the {} parser never reduces {}: a conflict or a precedence always goes against it",
                                  method_title(table.method()), rule_text(grammar, rule)),
                      "resolve the conflict in its favour, or remove the rule");
    }
}

// A level is reported only as a whole: real grammars list related tokens together, needed or not.
void find_useless_precedence(const LrTable& table, Findings& findings) {
    const Grammar& grammar = table.grammar();
    std::uint32_t top = 0;
    for (const SymbolId token : grammar.terminals()) top = std::max(top, grammar.info(token).precedence.level);
    std::vector<bool> used(top + 1);
    for (const Resolution& resolution : table.resolutions()) {
        used[grammar.precedence(resolution.rule).level] = true;
        used[(resolution.rival.valid() ? grammar.precedence(resolution.rival)
                                       : grammar.info(resolution.token).precedence)
                 .level] = true;
    }
    std::vector<std::vector<SymbolId>> idle(top + 1);
    for (const SymbolId token : grammar.terminals()) {
        const std::uint32_t level = grammar.info(token).precedence.level;
        if (level != 0 && !used[level]) idle[level].push_back(token);
    }
    for (const auto& tokens : idle) {
        if (tokens.empty()) continue;
        const std::string names = listed(display_names(grammar, tokens));
        findings.warn(grammar.name(tokens.front()), "useless-precedence", grammar.info(tokens.front()).precedence_span,
                      fmt::format("the precedence of {} settles no conflict", names),
                      "declare plain tokens instead, so that the precedence cannot hide a later conflict");
    }
    for (const RuleId rule : grammar.rules()) {
        const DraftRule& written = grammar.written(rule);
        if (!written.precedence_symbol.valid() || grammar.precedence(rule).level != 0) continue;
        // Bison's way to take a rule's precedence away, so it is of use where the rule would have had one.
        const auto rhs = grammar.rhs(rule);
        if (std::any_of(rhs.begin(), rhs.end(),
                        [&](SymbolId part) { return grammar.info(part).precedence.level != 0; }))
            continue;
        const std::string& name = grammar.name(grammar.precedence_symbol(rule));
        findings.warn(name, "useless-precedence", written.source.precedence,
                      fmt::format("{} has no precedence to give to this rule", name),
                      fmt::format("list {} in a %left, %right, %nonassoc or %precedence line", name));
    }
}

void find_unsettled_recursion(const LrTable& table, Findings& findings) {
    const Grammar& grammar = table.grammar();
    if (table.conflicts().empty() || !has_precedence(grammar)) return;
    IdVector<RuleId, std::vector<SymbolId>> contested(grammar.rule_count());
    for (const Conflict& conflict : table.conflicts()) {
        for (const Action& action : conflict.actions) {
            if (action.rule.valid()) contested[action.rule].push_back(conflict.token);
        }
    }
    find_two_sided_recursion(grammar, findings, [&](ItemId left, RuleId right) {
        const TokenSet continues = table.automaton().first_sets().first_of_rest(left);
        return std::any_of(contested[right].begin(), contested[right].end(),
                           [&](SymbolId token) { return continues.contains(token); });
    });
}

void find_stale_expectation(const std::optional<ExpectedConflicts>& expected, std::size_t found, std::string_view kind,
                            Findings& findings) {
    if (!expected || expected->count == found) return;
    findings.warn(std::string(kind), "expect", expected->span,
                  fmt::format("the grammar expects {}, but has {}",
                              counted(expected->count, fmt::format("{} conflict", kind)), found),
                  fmt::format("write {}, if these are the conflicts that you mean to keep", found),
                  {{expected->span, std::to_string(found)}});
}

}  // namespace

Diagnostics check_table(const LrTable& table) {
    Findings findings;
    const bool contested = !table.conflicts().empty() || !table.resolutions().empty();
    if (contested) find_never_reduced(table, findings);
    find_useless_precedence(table, findings);
    find_unsettled_recursion(table, findings);
    const ConflictCounts counts = count_conflicts(table);
    find_stale_expectation(table.grammar().draft().expect, counts.shift_reduce, "shift/reduce", findings);
    find_stale_expectation(table.grammar().draft().expect_rr, counts.reduce_reduce, "reduce/reduce", findings);
    return std::move(findings).take();
}

}  // namespace viable
