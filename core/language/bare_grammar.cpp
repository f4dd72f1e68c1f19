#include "core/language/bare_grammar.hpp"

namespace viable {
namespace {

// What shortest_yields asks of a grammar.
struct GivenRules {
    const BareRules& given;

    std::size_t symbol_count() const { return given.symbol_count; }
    IdRange<RuleId> rules() const { return {0, given.rules.size()}; }
    SymbolId lhs(RuleId rule) const { return given.rules[rule.value].lhs; }
    std::span<const SymbolId> rhs(RuleId rule) const { return given.rules[rule.value].rhs; }
};

// By left side.
Jagged<RuleId> productive_rules(const BareRules& given, const Yields& yields) {
    const auto derives = [&](SymbolId symbol) {
        return symbol.value < given.terminal_count || yields.rule[symbol].valid();
    };
    std::vector<std::pair<std::uint32_t, RuleId>> found;
    for (std::size_t at = 0; at < given.rules.size(); ++at) {
        if (std::ranges::all_of(given.rules[at].rhs, derives))
            found.emplace_back(given.rules[at].lhs.value, RuleId(at));
    }
    return Jagged<RuleId>::grouped(given.symbol_count, found);
}

}  // namespace

BareRules bare_rules(const Grammar& grammar, Recovery recovery) {
    BareRules result{grammar.terminal_count(), grammar.symbol_count(), grammar.start_symbol(), {}};
    for (const SymbolId symbol : grammar.nonterminals()) {
        for (const RuleId rule : grammar.rules_of(symbol)) {
            const auto rhs = grammar.rhs(rule);
            if (recovery == Recovery::left_out && std::ranges::count(rhs, grammar.error_symbol()) > 0) continue;
            result.rules.push_back({symbol, {rhs.begin(), rhs.end()}});
        }
    }
    return result;
}

BareGrammar::BareGrammar(const BareRules& given)
    : terminal_count_(given.terminal_count),
      start_(given.start),
      shortest_rule_(given.symbol_count),
      parent_rule_(given.symbol_count) {
    Yields yields = shortest_yields(GivenRules{given}, IdVector<SymbolId, std::uint32_t>(terminal_count_, 1));
    shortest_ = std::move(yields.length);
    const auto productive = productive_rules(given, yields);
    std::vector<std::pair<std::uint32_t, RuleId>> owners;
    std::vector<SymbolId> reached{start_};
    for (std::size_t at = 0; at < reached.size(); ++at) {
        const SymbolId symbol = reached[at];
        for (const RuleId old : productive[symbol.value]) {
            const RuleId rule(first_item_.size());
            add(given.rules[old.value]);
            owners.emplace_back(symbol.value, rule);
            if (old == yields.rule[symbol]) shortest_rule_[symbol] = rule;
            for (const SymbolId child : rhs(rule)) {
                if (child == start_ || parent_rule_[child].valid()) continue;
                parent_rule_[child] = rule;
                reached.push_back(child);
            }
        }
    }
    rules_of_ = Jagged<RuleId>::grouped(given.symbol_count, owners);
}

void BareGrammar::add(const BareRule& rule) {
    const std::size_t first = after_dot_.size();
    first_item_.emplace_back(first);
    sizes_.push_back(rule.rhs.size());
    after_dot_.insert(after_dot_.end(), rule.rhs.begin(), rule.rhs.end());
    after_dot_.emplace_back();
    lhs_.resize(after_dot_.size(), rule.lhs);
    rest_.resize(after_dot_.size(), 0);
    for (std::size_t dot = rule.rhs.size(); dot-- > 0;) {
        const ItemId item(first + dot);
        rest_[item] = length_sum(shortest_[rule.rhs[dot]], rest_[item.next()]);
    }
}

}  // namespace viable
