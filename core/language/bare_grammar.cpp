#include "core/language/bare_grammar.hpp"

#include <queue>

namespace viable {
namespace {

// By the numbers of the given rules.
struct Yields {
    IdVector<SymbolId, std::uint32_t> length;
    IdVector<SymbolId, RuleId> best;
    std::vector<std::pair<std::uint32_t, RuleId>> productive;  // with their left sides
};

Yields shortest_yields(const BareRules& given) {
    Yields yields;
    yields.length.assign(given.symbol_count, endless_length);
    yields.best.resize(given.symbol_count);
    std::fill_n(yields.length.begin(), given.terminal_count, 1);
    std::vector<std::uint32_t> waiting(given.rules.size(), 0);
    std::vector<std::uint32_t> total(given.rules.size(), 0);
    std::vector<std::pair<std::uint32_t, std::uint32_t>> uses;
    using Offer = std::pair<std::uint32_t, std::uint32_t>;
    std::priority_queue<Offer, std::vector<Offer>, std::greater<>> offers;
    for (std::uint32_t at = 0; at < given.rules.size(); ++at) {
        for (const SymbolId symbol : given.rules[at].rhs) {
            const bool terminal = symbol.value < given.terminal_count;
            ++(terminal ? total : waiting)[at];
            if (!terminal) uses.emplace_back(symbol.value, at);
        }
        if (waiting[at] == 0) offers.emplace(total[at], at);
    }
    const auto users = Jagged<std::uint32_t>::grouped(given.symbol_count, uses);
    while (!offers.empty()) {
        const auto [length, at] = offers.top();
        offers.pop();
        const SymbolId lhs = given.rules[at].lhs;
        if (yields.best[lhs].valid()) continue;
        yields.best[lhs] = RuleId(at);
        yields.length[lhs] = length;
        for (const std::uint32_t user : users[lhs.value]) {
            total[user] = length_sum(total[user], length);
            if (--waiting[user] == 0) offers.emplace(total[user], user);
        }
    }
    for (std::size_t at = 0; at < given.rules.size(); ++at) {
        if (waiting[at] == 0) yields.productive.emplace_back(given.rules[at].lhs.value, RuleId(at));
    }
    return yields;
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
    Yields yields = shortest_yields(given);
    shortest_ = std::move(yields.length);
    const auto productive = Jagged<RuleId>::grouped(given.symbol_count, yields.productive);
    std::vector<std::pair<std::uint32_t, RuleId>> owners;
    std::vector<SymbolId> reached{start_};
    for (std::size_t at = 0; at < reached.size(); ++at) {
        const SymbolId symbol = reached[at];
        for (const RuleId old : productive[symbol.value]) {
            const RuleId rule(first_item_.size());
            add(given.rules[old.value]);
            owners.emplace_back(symbol.value, rule);
            if (old == yields.best[symbol]) shortest_rule_[symbol] = rule;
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
