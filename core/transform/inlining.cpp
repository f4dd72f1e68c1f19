#include <fmt/core.h>

#include <algorithm>

#include "core/transform/algorithms.hpp"

namespace viable::transform {
namespace {

// Replaces every use of the flagged symbols in the rules of `user`; and whether there was any.
bool substitute_uses(Workshop& shop, Symbol user, const SymbolFlags& inlined) {
    const auto is_inlined = [&](Symbol symbol) { return inlined[symbol] != 0; };
    Rules rules;
    bool changed = false;
    for (Rules todo(shop.rules(user).rbegin(), shop.rules(user).rend()); !todo.empty();) {
        WorkRule rule = std::move(todo.back());
        todo.pop_back();
        const auto use = std::find_if(rule.rhs.begin(), rule.rhs.end(), is_inlined);
        if (use == rule.rhs.end()) {
            rules.push_back(std::move(rule));
            continue;
        }
        changed = true;
        const Rules& inner = shop.rules(*use);
        for (auto one = inner.rbegin(); one != inner.rend(); ++one)
            todo.push_back(shop.substituted(rule, use - rule.rhs.begin(), *one));
        shop.make_room(rules.size() + todo.size() - std::min(rules.size() + todo.size(), shop.rules(user).size()),
                       user);
    }
    if (changed) shop.set_rules(user, std::move(rules));
    return changed;
}

void inline_all(Workshop& shop, const Symbols& symbols) {
    SymbolFlags inlined(shop.symbols().size(), 0);
    for (const Symbol symbol : symbols) inlined[symbol] = 1;
    for (const Symbol user : shop.nonterminals()) {
        if ((inlined[user] != 0 && user != shop.start) || !substitute_uses(shop, user, inlined)) continue;
        shop.step(fmt::format("Substitute in the rules of {}.", shop.name(user)), {user});
    }
    for (const Symbol symbol : symbols) {
        if (symbol != shop.start) shop.set_rules(symbol, {});
    }
}

// One member of each ring of such rules is left out, since substituting along a ring would never end.
Symbols other_names(const Workshop& shop, Symbol only) {
    SymbolSet singles;
    for (const Symbol symbol : in_scope(shop, only)) {
        const Rules& rules = shop.rules(symbol);
        if (symbol != shop.start && rules.size() == 1 && shop.is_unit(rules[0])) singles.insert(symbol);
    }
    SymbolSet visited;
    for (const Symbol first : SymbolSet(singles)) {
        SymbolSet path;
        Symbol at = first;
        for (; singles.contains(at) && visited.insert(at).second; at = shop.rules(at)[0].rhs[0]) path.insert(at);
        if (path.contains(at)) singles.erase(at);
    }
    return {singles.begin(), singles.end()};
}

}  // namespace

void inline_symbol(Workshop& shop, Symbol symbol) {
    for (const WorkRule& rule : shop.rules(symbol)) {
        if (std::count(rule.rhs.begin(), rule.rhs.end(), symbol) == 0) continue;
        throw Failure(fmt::format("{} cannot be inlined, since its own rule {} uses it", shop.name(symbol),
                                  shop.rule_text(rule)));
    }
    shop.step(fmt::format("Each use of {} gives way to each of its right sides.", shop.name(symbol)), {symbol});
    inline_all(shop, {symbol});
}

// Alternatives that become equal leave one rule, which may be such a rule again.
void inline_single(Workshop& shop, Symbol only) {
    for (Symbols singles; singles = other_names(shop, only), !singles.empty();) {
        shop.step("These are only other names for a nonterminal.", singles);
        inline_all(shop, singles);
    }
}

}  // namespace viable::transform
