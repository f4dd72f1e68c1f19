#include <fmt/core.h>

#include <algorithm>

#include "core/notation/spelling/identifiers.hpp"
#include "core/transform/algorithms.hpp"

namespace viable::transform {
namespace {

// Gives a nonterminal to each terminal from position `first` on, in rules of two or more symbols.
void wrap_terminals(Workshop& shop, std::size_t first) {
    const bool small_initial = shop.original().precedence_style == PrecedenceStyle::lemon;
    std::map<Symbol, Symbol> wrappers;
    Symbols shown;
    const Symbols order = shop.nonterminals();
    for (const Symbol symbol : order) {
        Rules rules = shop.rules(symbol);
        for (WorkRule& rule : rules) {
            Symbols rhs = rule.rhs;
            for (std::size_t at = first; rhs.size() > 1 && at < rhs.size(); ++at) {
                if (!shop.is_terminal(rhs[at])) continue;
                const auto [found, is_new] = wrappers.try_emplace(rhs[at]);
                if (is_new) {
                    found->second = shop.add_named(order.back(), (small_initial ? "t_" : "T_") +
                                                                     notation::identifier_for(shop.symbols()[rhs[at]]));
                    shop.set_rules(found->second, {{.lhs = found->second, .rhs = {rhs[at]}}});
                    shown.push_back(found->second);
                }
                rhs[at] = found->second;
            }
            if (rhs != rule.rhs) rule = shop.reshaped(rule, symbol, rhs);
        }
        shop.set_rules(symbol, std::move(rules));
    }
    if (shown.empty()) return;
    shop.step(first == 0 ? "A terminal must stand alone, so each one in a longer rule gets a nonterminal."
                         : "Each terminal that does not come first gets a nonterminal.",
              shown);
}

// Equal ends of rules share their nonterminals.
void split_long_rules(Workshop& shop) {
    std::map<Symbols, Symbol> pairs;
    for (const Symbol symbol : shop.nonterminals()) {
        Rules rules = shop.rules(symbol);
        Symbols shown{symbol};
        bool changed = false;
        for (WorkRule& rule : rules) {
            if (rule.rhs.size() <= 2) continue;
            Symbol rest = rule.rhs.back();
            for (std::size_t at = rule.rhs.size() - 2; at > 0; --at) {
                const auto [found, is_new] = pairs.try_emplace({rule.rhs[at], rest});
                if (is_new) {
                    found->second = shown.emplace_back(shop.add_nonterminal(symbol, "part"));
                    shop.set_rules(found->second, {{.lhs = found->second, .rhs = found->first}});
                }
                rest = found->second;
            }
            rule = shop.reshaped(rule, symbol, {rule.rhs[0], rest});
            changed = true;
        }
        if (!changed) continue;
        shop.set_rules(symbol, std::move(rules));
        shop.step(fmt::format("Split the long rules of {} into pairs.", shop.name(symbol)), shown);
    }
}

// The grammar must have no left recursion.
void start_with_terminals(Workshop& shop) {
    for (const Symbol symbol : first_symbols_first(shop)) {
        if (!substitute_first_symbols(shop, symbol, [&](Symbol first) { return !shop.is_terminal(first); })) continue;
        shop.step(
            fmt::format("The rules of {} begin with nonterminals that are done; put their right sides in their place.",
                        shop.name(symbol)),
            {symbol});
    }
}

void set_start_apart(Workshop& shop) {
    if (!shop.is_used(shop.start)) return;
    shop.add_start();
    shop.step("The start symbol may not stand on a right side, so a new one takes its place.", {shop.start});
}

}  // namespace

// Splitting comes before ε goes, so that no rule has more than two nullable symbols and nothing explodes.
void to_chomsky(Workshop& shop) {
    remove_useless(shop, {});
    set_start_apart(shop);
    wrap_terminals(shop, 0);
    split_long_rules(shop);
    remove_empty(shop, {});
    remove_unit(shop, {});
    remove_useless(shop, {});
    remove_duplicates(shop, {});
}

void to_greibach(Workshop& shop) {
    remove_useless(shop, {});
    remove_empty(shop, {});
    remove_useless(shop, {});
    const auto finish = [&] {
        remove_useless(shop, {});
        remove_empty(shop, {});
        remove_useless(shop, {});
        start_with_terminals(shop);
    };
    try_textbook_way(
        shop,
        [&] {
            remove_left_recursion(shop, {});
            finish();
        },
        [&] {
            remove_unit(shop, {});
            remove_useless(shop, {});
            left_corner_transform(shop, shop.nonterminals());
            finish();
        });
    remove_useless(shop, {});
    wrap_terminals(shop, 1);
    remove_duplicates(shop, {});
}

}  // namespace viable::transform
