#include "core/teach/set_facts.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "core/grammar/display.hpp"

namespace viable::teach {

SetFacts::SetFacts(GrammarPtr grammar, RuleScope scope, Control control)
    : grammar_(std::move(grammar)),
      nullable_(grammar_->symbol_count(), false),
      first_(grammar_->symbol_count()),
      follow_(grammar_->symbol_count()),
      found_{{SetFact::Kind::nullable, {}}, {SetFact::Kind::first, {}}, {SetFact::Kind::follow, {}}} {
    for (const SymbolId token : grammar_->terminals()) first_[token] = {token};
    Effort effort(control);
    const auto reachable = reachable_symbols(*grammar_);
    for (const auto find : {&SetFacts::find_nullable, &SetFacts::find_first, &SetFacts::find_follow}) {
        const bool follow = find == &SetFacts::find_follow;
        if (follow) {
            add(SetFact::Kind::follow, {1, Grammar::start_rule, grammar_->start_symbol(), {}, ItemId(0), {}},
                {Grammar::end_symbol}, effort);
        }
        bool changed = true;
        for (std::size_t pass = 1; std::exchange(changed, false); ++pass) {
            for (const RuleId rule : IdRange<RuleId>(1, grammar_->rule_count())) {
                if (scope == RuleScope::useful && !grammar_->useful(rule)) continue;
                if (!follow || reachable[grammar_->lhs(rule)]) changed = (this->*find)(rule, pass, effort) || changed;
            }
        }
    }
}

bool SetFacts::add(SetFact::Kind kind, Discovery discovery, const Tokens& offered, Effort& effort) {
    effort.spend(1 + offered.size());
    Tokens& set = (kind == SetFact::Kind::first ? first_ : follow_)[discovery.nonterminal];
    for (const SymbolId token : offered) {
        if (!set.insert(token).second) continue;
        discovery.tokens.insert(token);
        index_[{kind, discovery.nonterminal, token}] = found_[kind].size();
    }
    if (discovery.tokens.empty()) return false;
    check_limit(index_.size(), most_set_members, "the sets are", "member");
    found_[kind].push_back(std::move(discovery));
    return true;
}

bool SetFacts::find_nullable(RuleId rule, std::size_t pass, Effort& effort) {
    const SymbolId lhs = grammar_->lhs(rule);
    effort.spend(1);
    if (nullable_[lhs] || !rest_nullable(grammar_->first_item(rule))) return false;
    nullable_[lhs] = true;
    index_[{SetFact::Kind::nullable, lhs, {}}] = found_[SetFact::Kind::nullable].size();
    found_[SetFact::Kind::nullable].push_back({pass, rule, lhs, {}, {}, {}});
    return true;
}

bool SetFacts::find_first(RuleId rule, std::size_t pass, Effort& effort) {
    bool changed = false;
    for (ItemId item = grammar_->first_item(rule); item != grammar_->last_item(rule); item = item.next()) {
        const SymbolId symbol = grammar_->after_dot(item);
        changed = add(SetFact::Kind::first, {pass, rule, grammar_->lhs(rule), {}, {}, item}, first_[symbol], effort) ||
                  changed;
        if (!nullable_[symbol]) break;
    }
    return changed;
}

bool SetFacts::find_follow(RuleId rule, std::size_t pass, Effort& effort) {
    bool changed = false;
    const ItemId last = grammar_->last_item(rule);
    for (ItemId place = grammar_->first_item(rule); place != last; place = place.next()) {
        const SymbolId symbol = grammar_->after_dot(place);
        if (grammar_->is_terminal(symbol)) continue;
        const auto offer = [&](ItemId source, const Tokens& tokens) {
            changed = add(SetFact::Kind::follow, {pass, rule, symbol, {}, place, source}, tokens, effort) || changed;
        };
        ItemId next = place.next();
        for (; next != last; next = next.next()) {
            offer(next, first_[grammar_->after_dot(next)]);
            if (!nullable_[grammar_->after_dot(next)]) break;
        }
        if (next == last) offer({}, follow_[grammar_->lhs(rule)]);
    }
    return changed;
}

Tokens SetFacts::first_of_rest(ItemId item) const {
    Tokens tokens;
    for (const SymbolId symbol : grammar_->rest(item)) {
        tokens.insert(first_[symbol].begin(), first_[symbol].end());
        if (!nullable_[symbol]) break;
    }
    return tokens;
}

bool SetFacts::rest_nullable(ItemId item) const {
    return std::ranges::all_of(grammar_->rest(item), [&](SymbolId symbol) { return nullable(symbol); });
}

const Discovery& SetFacts::discovery_of(const SetFact& fact) const {
    return found_.at(fact.kind)[index_.at({fact.kind, fact.nonterminal, fact.token})];
}

std::string SetFacts::reason(const SetFact& fact) const {
    Discovery discovery = discovery_of(fact);
    discovery.tokens = {fact.token};
    return reason(fact.kind, discovery);
}

std::string SetFacts::reason(SetFact::Kind kind, const Discovery& discovery) const {
    const Grammar& grammar = *grammar_;
    const std::string name = display_name(grammar, discovery.nonterminal);
    const std::string rule = rule_phrase(grammar, discovery.rule);
    if (kind == SetFact::Kind::nullable) {
        return fmt::format("{} is nullable, because {}, has {}.", name, rule,
                           grammar.rhs(discovery.rule).empty() ? "an empty right side" : "only nullable symbols");
    }
    const bool first = kind == SetFact::Kind::first;
    const std::string gain =
        fmt::format("{}({}) gets {}", first ? "FIRST" : "FOLLOW", name, tokens_phrase(grammar, discovery.tokens));
    if (discovery.rule == Grammar::start_rule)
        return fmt::format("{}, because by {}, the input ends after the start symbol.", gain, rule);

    const ItemId from = first ? grammar.first_item(discovery.rule) : discovery.place.next();
    const ItemId to = discovery.source.valid() ? discovery.source : grammar.last_item(discovery.rule);
    const auto skipped = grammar.rest(from).first(to.value - from.value);
    const std::string aside = skipped.empty() ? "" : fmt::format(" when {} derives ε", symbols_text(grammar, skipped));
    if (!discovery.source.valid()) {
        return fmt::format("{} from FOLLOW({}), because {}, ends with {}{}.", gain,
                           display_name(grammar, grammar.lhs(discovery.rule)), rule, name, aside);
    }
    const SymbolId source = grammar.after_dot(discovery.source);
    const std::string source_name = display_name(grammar, source);
    const std::string origin = grammar.is_terminal(source) ? "" : fmt::format(" from FIRST({})", source_name);
    if (first) return fmt::format("{}{}, because {}, starts with {}{}.", gain, origin, rule, source_name, aside);
    return fmt::format("{}{}, because {}, has {} after {}{}.", gain, origin, rule, source_name, name, aside);
}

}  // namespace viable::teach
