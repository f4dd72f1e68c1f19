#include <algorithm>

#include "core/grammar/display.hpp"
#include "core/support/text.hpp"
#include "core/teach/set_facts.hpp"

namespace viable::teach {
namespace {

// Rewrites a sentential form, and keeps its stages.
class Deriver {
public:
    Deriver(const SetFacts& facts, std::vector<SymbolId> form)
        : facts_(facts), grammar_(facts.grammar()), form_(std::move(form)) {
        note("", 0);
    }

    void expand(std::size_t at, RuleId rule) {
        const auto rhs = grammar_.rhs(rule);
        form_.insert(form_.erase(place(at)), rhs.begin(), rhs.end());
        note("⇒ ", at);
    }

    void vanish(std::size_t at, std::size_t count) {
        if (count == 0) return;
        const bool at_once = count == 1 && grammar_.rhs(nullable_rule(form_[at])).empty();
        form_.erase(place(at), place(at + count));
        note(at_once ? "⇒ " : "⇒* ", at);
    }

    void show_nullable() {
        expand(0, nullable_rule(form_[0]));
        vanish(0, form_.size());
    }

    void show_first(std::size_t at, SymbolId token) {
        while (form_[at] != token) {
            const Discovery& step = facts_.discovery_of({SetFact::Kind::first, form_[at], token});
            expand(at, step.rule);
            vanish(at, grammar_.dot(step.source));
        }
    }

    // The form must be S $.
    void show_follow(const SetFact& fact) {
        std::vector<const Discovery*> chain{&facts_.discovery_of(fact)};
        while (!chain.back()->source.valid() && chain.back()->rule != Grammar::start_rule)
            chain.push_back(&facts_.discovery_of({fact.kind, grammar_.lhs(chain.back()->rule), fact.token}));
        const Discovery& origin = *chain.back();
        chain.pop_back();
        std::size_t at = 0;
        if (origin.source.valid()) {
            for (const ItemId item : route_to(grammar_.lhs(origin.rule))) at = descend(at, item);
            at = descend(at, origin.place);
            vanish(at + 1, origin.source.value - origin.place.value - 1);
            show_first(at + 1, fact.token);
        }
        for (auto step = chain.rbegin(); step != chain.rend(); ++step) {
            at = descend(at, (*step)->place);
            vanish(at + 1, grammar_.rest((*step)->place.next()).size());
        }
    }

    std::string text() const {
        std::vector<std::string> parts;
        parts.reserve(stages_.size());
        for (const Stage& stage : stages_) {
            parts.push_back(std::string(stage.arrow) + (stage.cut_left ? "… " : "") +
                            symbols_text(grammar_, stage.symbols) + (stage.cut_right ? " …" : ""));
        }
        return join(parts, " ");
    }

private:
    static constexpr std::size_t most_stages = 12;
    static constexpr std::size_t reach = 40;

    struct Stage {
        const char* arrow;
        std::vector<SymbolId> symbols;
        bool cut_left;
        bool cut_right;
    };

    std::vector<SymbolId>::iterator place(std::size_t at) { return form_.begin() + static_cast<std::ptrdiff_t>(at); }
    RuleId nullable_rule(SymbolId symbol) const {
        return facts_.discovery_of({SetFact::Kind::nullable, symbol, {}}).rule;
    }

    // A long derivation loses its middle, and a long form what is far from the change.
    void note(const char* arrow, std::size_t at) {
        const std::size_t first = at - std::min(at, reach);
        const std::size_t end = std::min(form_.size(), at + reach);
        stages_.push_back({arrow, {place(first), place(end)}, first > 0, end < form_.size()});
        if (stages_.size() > most_stages) stages_.erase(stages_.begin() + most_stages / 2)->arrow = "⇒* ";
    }

    std::size_t descend(std::size_t at, ItemId item) {
        expand(at, grammar_.rule_of(item));
        return at + grammar_.dot(item);
    }

    // The fewest items that lead from the start down to the symbol.
    std::vector<ItemId> route_to(SymbolId goal) const {
        IdVector<SymbolId, ItemId> parent(grammar_.symbol_count());
        std::vector<SymbolId> reached{grammar_.start_symbol()};
        for (std::size_t at = 0; at < reached.size(); ++at) {
            const auto own = grammar_.rules_of(reached[at]);
            std::vector<RuleId> rules(own.begin(), own.end());
            std::ranges::stable_sort(rules, {}, [&](RuleId rule) { return grammar_.rhs(rule).size(); });
            for (const RuleId rule : rules) {
                for (ItemId item = grammar_.first_item(rule); item != grammar_.last_item(rule); item = item.next()) {
                    const SymbolId symbol = grammar_.after_dot(item);
                    if (parent[symbol].valid()) continue;
                    parent[symbol] = item;
                    reached.push_back(symbol);
                }
            }
        }
        std::vector<ItemId> route;
        for (; goal != grammar_.start_symbol(); goal = grammar_.lhs(grammar_.rule_of(route.back())))
            route.push_back(parent[goal]);
        std::reverse(route.begin(), route.end());
        return route;
    }

    const SetFacts& facts_;
    const Grammar& grammar_;
    std::vector<SymbolId> form_;
    std::vector<Stage> stages_;
};

}  // namespace

std::string SetFacts::derivation(const SetFact& fact) const {
    if (fact.kind == SetFact::Kind::follow) {
        Deriver deriver(*this, {grammar_->start_symbol(), Grammar::end_symbol});
        deriver.show_follow(fact);
        const bool at_once = discovery_of(fact).rule == Grammar::start_rule;
        const std::vector<SymbolId> top{grammar_->accept_symbol(), Grammar::end_symbol};
        return (at_once ? symbols_text(*grammar_, top) + " ⇒ " : "") + deriver.text();
    }
    Deriver deriver(*this, {fact.nonterminal});
    if (fact.kind == SetFact::Kind::first) {
        deriver.show_first(0, fact.token);
    } else {
        deriver.show_nullable();
    }
    return deriver.text();
}

}  // namespace viable::teach
