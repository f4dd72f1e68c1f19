#include <fmt/core.h>

#include <algorithm>

#include "core/notation/common/drafts.hpp"
#include "core/support/text.hpp"
#include "core/transform/algorithms.hpp"

namespace viable::transform {
namespace {

bool all_flagged(const Symbols& symbols, const SymbolFlags& flags) {
    return std::all_of(symbols.begin(), symbols.end(), [&](Symbol symbol) { return flags[symbol] != 0; });
}

// These, and the symbols of their rules that can vanish whole.
SymbolFlags vanishing_with(const Workshop& shop, const SymbolSet& symbols) {
    const SymbolFlags nullable = shop.nullable();
    SymbolFlags chosen(nullable.size(), 0);
    for (Symbols todo(symbols.begin(), symbols.end()); !todo.empty();) {
        const Symbol symbol = todo.back();
        todo.pop_back();
        if (nullable[symbol] == 0 || std::exchange(chosen[symbol], 1) != 0) continue;
        for (const WorkRule& rule : shop.rules(symbol)) {
            if (all_flagged(rule.rhs, nullable)) todo.insert(todo.end(), rule.rhs.begin(), rule.rhs.end());
        }
    }
    return chosen;
}

void add_variants(const Workshop& shop, const WorkRule& rule, const SymbolFlags& optional, bool keeps_empty,
                  Rules& variants) {
    const auto ways = notation::omissions(rule.rhs, optional, shop.rule_limit);
    if (ways.empty()) {
        const auto count =
            std::count_if(rule.rhs.begin(), rule.rhs.end(), [&](Symbol symbol) { return optional[symbol] != 0; });
        throw LimitExceeded(fmt::format(
            "a rule of {} has {} nullable symbols, and leaving them out in every way would give more than {} rules; "
            "split the rule first, as chomsky does",
            shop.name(rule.lhs), count, with_commas(shop.rule_limit)));
    }
    shop.make_room(variants.size() + ways.size() - std::min(ways.size(), shop.rules(rule.lhs).size()), rule.lhs);
    for (const std::vector<std::uint32_t>& kept : ways) {
        WorkRule variant = rule;
        if (kept.size() < rule.rhs.size()) {
            variant.touched = true;
            variant.rhs.clear();
            variant.positions.clear();
            for (const std::uint32_t at : kept) {
                variant.rhs.push_back(rule.rhs[at]);
                if (rule.keeps_action) variant.positions.push_back(rule.positions[at]);
            }
            if (variant.rhs == Symbols{rule.lhs}) continue;
        }
        if (keeps_empty || !variant.rhs.empty()) variants.push_back(std::move(variant));
    }
}

}  // namespace

void remove_duplicates(Workshop& shop, Symbol only) {
    for (const Symbol symbol : in_scope(shop, only)) {
        std::set<Symbols> seen;
        Rules rules = shop.rules(symbol);
        if (std::erase_if(rules, [&](const WorkRule& rule) { return !seen.insert(rule.rhs).second; }) == 0) continue;
        shop.set_rules(symbol, std::move(rules));
        shop.step(fmt::format("Keep the first of the equal rules of {}.", shop.name(symbol)), {symbol});
    }
}

void remove_useless(Workshop& shop, Symbol only) {
    const SymbolFlags productive = notation::deriving_symbols(shop.symbols(), shop.all_rules(), true);
    Symbols barren = in_scope(shop, only);
    std::erase_if(barren, [&](Symbol symbol) { return productive[symbol] != 0; });
    if (!barren.empty()) shop.step(fmt::format("No string of terminals comes from {}.", shop.names_text(barren)));
    for (const Symbol symbol : in_scope(shop, only)) {
        Rules rules = shop.rules(symbol);
        if (std::erase_if(rules, [&](const WorkRule& rule) { return !all_flagged(rule.rhs, productive); }) == 0)
            continue;
        shop.set_rules(symbol, std::move(rules));
        if (productive[symbol] != 0)
            shop.step(fmt::format("Drop the rules of {} that need such a symbol.", shop.name(symbol)), {symbol});
    }
    const SymbolFlags reached = shop.reachable();
    Symbols lost = in_scope(shop, only);
    std::erase_if(lost, [&](Symbol symbol) { return reached[symbol] != 0 || shop.rules(symbol).empty(); });
    for (const Symbol symbol : lost) shop.set_rules(symbol, {});
    if (!lost.empty()) shop.step(fmt::format("Drop {}, which the start does not reach.", shop.names_text(lost)));
}

void remove_empty_from(Workshop& shop, const SymbolSet& symbols) {
    SymbolFlags optional = vanishing_with(shop, symbols);
    Symbols vanishing = shop.nonterminals();
    std::erase_if(vanishing, [&](Symbol symbol) { return optional[symbol] == 0; });
    if (vanishing.empty()) return;
    shop.step(fmt::format("{} can derive ε.", shop.names_text(vanishing)));
    if (optional[shop.start] != 0 && shop.is_used(shop.start)) {
        shop.add_start();
        optional.add(1);
        shop.step("The empty sentence must stay, so a new start symbol, which no rule uses, will carry it.",
                  {shop.start});
    }
    for (const Symbol symbol : shop.nonterminals()) {
        Rules variants;
        for (const WorkRule& rule : shop.rules(symbol))
            add_variants(shop, rule, optional, optional[symbol] == 0 || symbol == shop.start, variants);
        const auto same = [](const WorkRule& a, const WorkRule& b) { return a.rhs == b.rhs; };
        if (std::equal(variants.begin(), variants.end(), shop.rules(symbol).begin(), shop.rules(symbol).end(), same))
            continue;
        const bool loses_empty = optional[symbol] != 0 && symbol != shop.start;
        shop.set_rules(symbol, std::move(variants));
        shop.step(fmt::format("Write the rules of {} with and without each of those{}.", shop.name(symbol),
                              loses_empty ? ", and drop ε" : ""),
                  {symbol});
    }
}

void remove_empty(Workshop& shop, Symbol only) {
    if (!only.valid()) shop.drop_mid_rule_actions();
    const Symbols scope = in_scope(shop, only);
    remove_empty_from(shop, {scope.begin(), scope.end()});
}

void remove_unit(Workshop& shop, Symbol only) {
    // Those that come first in a rule are done first, so a long chain is walked once.
    for (const Symbol symbol : only.valid() ? Symbols{only} : first_symbols_first(shop)) {
        const Rules& written = shop.rules(symbol);
        if (std::none_of(written.begin(), written.end(), [&](const WorkRule& rule) { return shop.is_unit(rule); }))
            continue;
        Rules rules;
        SymbolSet seen{symbol};
        for (Rules todo(written.rbegin(), written.rend()); !todo.empty();) {
            WorkRule rule = std::move(todo.back());
            todo.pop_back();
            if (!shop.is_unit(rule)) {
                rules.push_back(std::move(rule));
            } else if (seen.insert(rule.rhs[0]).second) {
                const Rules& inner = shop.rules(rule.rhs[0]);
                for (auto one = inner.rbegin(); one != inner.rend(); ++one)
                    todo.push_back(shop.substituted(rule, 0, *one));
            }
        }
        Symbols targets;
        for (const WorkRule& rule : shop.rules(symbol)) {
            if (shop.is_unit(rule)) targets.push_back(rule.rhs[0]);
        }
        shop.set_rules(symbol, std::move(rules));
        shop.step(fmt::format("In place of its unit rules, give {} the other rules that it reaches through {}.",
                              shop.name(symbol), shop.names_text(targets)),
                  {symbol});
    }
}

}  // namespace viable::transform
