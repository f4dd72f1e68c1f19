#include "core/grammar/two_sided.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "core/grammar/display.hpp"
#include "core/grammar/recursion.hpp"

namespace viable {
namespace {

// The rules by which each group of mutually recursive nonterminals grows at one corner.
struct Growth {
    Growth(const Grammar& grammar, Corner corner) : group(grammar.symbol_count()) {
        const auto components = strong_components(corner_relation(grammar, corner));
        for (std::size_t at = 0; at < components.size(); ++at) {
            for (const std::uint32_t member : components[at]) group[SymbolId(member)] = at;
            for (const std::uint32_t member : components[at]) add_rules(grammar, SymbolId(member), corner);
            rules.end_row();
        }
    }

    void add_rules(const Grammar& grammar, SymbolId symbol, Corner corner) {
        for (const RuleId rule : grammar.useful_rules_of(symbol)) {
            if (grammar.rhs(rule).size() < 2 && corner == Corner::left) continue;
            for (const SymbolId part : corner_symbols(grammar, rule, corner)) {
                if (group[part] != group[symbol]) continue;
                const auto rhs = grammar.rhs(rule);
                rules.push(grammar.item(rule, std::find(rhs.begin(), rhs.end(), part) - rhs.begin() + 1));
                break;
            }
        }
    }

    // Components come after those they reach, so every part's group is known when a rule is looked at.
    IdVector<SymbolId, std::size_t> group;
    Jagged<ItemId> rules;
};

}  // namespace

void find_two_sided_recursion(const Grammar& grammar, Findings& findings,
                              const std::function<bool(ItemId, RuleId)>& matters) {
    const Growth left(grammar, Corner::left);
    const Growth right(grammar, Corner::right);
    const auto cyclic = nodes_on_cycles(corner_relation(grammar, Corner::whole));
    // The left-recursive rules by their last symbol, where that is of the same recursion.
    std::vector<std::pair<std::uint32_t, ItemId>> ends;
    for (const ItemId item : left.rules.elements()) {
        const RuleId rule = grammar.rule_of(item);
        const SymbolId last = grammar.rhs(rule).back();
        if (left.group[last] == left.group[grammar.lhs(rule)]) ends.emplace_back(last.value, item);
    }
    const auto ending_in = Jagged<ItemId>::grouped(grammar.symbol_count(), ends);
    // It is only a warning, so it may give up where a huge recursion has no pair of rules that matters.
    std::size_t pairs_left = 10'000'000;
    std::set<std::pair<std::size_t, std::size_t>> seen;
    for (const SymbolId symbol : grammar.nonterminals()) {
        const auto lefts = left.rules[left.group[symbol]];
        const auto rights = right.rules[right.group[symbol]];
        if (lefts.empty() || rights.empty() || !seen.emplace(left.group[symbol], right.group[symbol]).second) continue;
        // A cycle has a warning of its own, and is recursive on both sides without growing on either.
        const auto grows = [&](RuleId rule) {
            return !cyclic[symbol.value] || corner_symbols(grammar, rule, Corner::whole).empty();
        };
        const auto report = [&](ItemId first, RuleId second) {
            const RuleId rule = grammar.rule_of(first);
            pairs_left -= pairs_left > 0 ? 1 : 0;
            if (!grows(rule) || !grows(second) || !matters(first, second)) return false;
            // A unit rule may be the one in conflict, but another rule of its recursion shows the growth.
            if (grammar.rhs(second).size() < 2) {
                const auto longer = std::find_if(rights.begin(), rights.end(), [&](ItemId item) {
                    return grammar.rhs(grammar.rule_of(item)).size() > 1;
                });
                if (longer != rights.end()) second = grammar.rule_of(*longer);
            }
            std::string how = rule_text(grammar, rule);
            if (rule != second) how += " and " + rule_text(grammar, second);
            findings.warn(
                grammar.name(symbol), "left-and-right-recursive", rule_span(grammar, rule),
                fmt::format("{} is both left and right recursive ({}), so the grammar is ambiguous",
                            grammar.name(symbol), how),
                "declare the operators' precedence with %left or %right, or give each level a nonterminal of its own");
            return true;
        };
        // A rule that is recursive on both sides shows it best.
        const auto by_itself = [&](ItemId item) { return report(item, grammar.rule_of(item)); };
        if (std::ranges::any_of(ending_in[symbol.value], by_itself)) continue;
        for (const ItemId second : rights) {
            if (pairs_left == 0) break;
            if (std::any_of(lefts.begin(), lefts.end(),
                            [&](ItemId first) { return report(first, grammar.rule_of(second)); }))
                break;
        }
    }
}

}  // namespace viable
