#include "core/explain/behaviour/lineage.hpp"

#include <algorithm>
#include <cassert>
#include <unordered_map>

namespace viable {
namespace {

bool is_mid_rule_action(const Grammar& grammar, SymbolId symbol) {
    return grammar.info(symbol).role == SymbolRole::action;
}

std::vector<SymbolId> leaves_of(const Fragment& fragment) {
    std::vector<SymbolId> leaves;
    for (const FragmentMove& move : fragment) {
        if (move.leaf.valid()) leaves.push_back(move.leaf);
    }
    return leaves;
}

}  // namespace

std::vector<RuleId> rules_as_written(const Grammar& grammar, SymbolId symbol) {
    std::vector<RuleId> rules(grammar.rules_of(symbol).begin(), grammar.rules_of(symbol).end());
    std::ranges::sort(rules, std::less(), [&](RuleId rule) { return &grammar.written(rule); });
    return rules;
}

Fragment fragment_of(const Grammar& grammar, RuleId rule) {
    Fragment fragment;
    fragment.reserve(grammar.rhs(rule).size() + 1);
    for (const SymbolId symbol : grammar.rhs(rule)) {
        fragment.push_back(is_mid_rule_action(grammar, symbol) ? FragmentMove{{}, grammar.rules_of(symbol).front()}
                                                               : FragmentMove{symbol, {}});
    }
    fragment.push_back({{}, rule});
    return fragment;
}

Fragment grafted(const Fragment& host, std::size_t leaf, const Fragment& inner) {
    Fragment made;
    std::size_t leaves = 0;
    for (const FragmentMove& move : host) {
        if (move.leaf.valid() && leaves++ == leaf) {
            made.insert(made.end(), inner.begin(), inner.end());
        } else {
            made.push_back(move);
        }
    }
    assert(leaf < leaves);
    return made;
}

IdVector<SymbolId, SymbolId> same_terminals(const Grammar& from, const Grammar& to) {
    std::unordered_map<std::string_view, SymbolId> by_name;
    for (const SymbolId token : to.terminals()) by_name.emplace(to.name(token), token);
    IdVector<SymbolId, SymbolId> same;
    for (const SymbolId token : from.terminals()) same.push_back(by_name[from.name(token)]);
    return same;
}

std::optional<Sentence> translated(const Sentence& sentence, const IdVector<SymbolId, SymbolId>& same) {
    Sentence result;
    for (const SymbolId token : sentence) {
        if (!same[token].valid()) return std::nullopt;
        result.push_back(same[token]);
    }
    return result;
}

Lineage::Lineage(const Grammar& before, const Grammar& after, const Succession& succession)
    : before_(before),
      after_(after),
      fragments_(after.rule_count()),
      is_marker_(after.symbol_count(), 0),
      new_tokens_(same_terminals(before, after)),
      old_tokens_(same_terminals(after, before)),
      lost_(succession.lost),
      twins_(succession.twins),
      is_complete_(!succession.loses_others) {
    std::unordered_map<std::string_view, SymbolId> old_symbols;
    for (const SymbolId symbol : before.nonterminals()) old_symbols.emplace(before.name(symbol), symbol);
    for (const SymbolId symbol : after.nonterminals()) {
        const auto rules = after.rules_of(symbol);
        const bool is_new = !old_symbols.contains(after.name(symbol)) && !succession.rules.contains(after.name(symbol));
        const bool marks =
            is_mid_rule_action(after, symbol) || (is_new && rules.size() == 1 && after.rhs(rules[0]).empty());
        is_marker_[symbol] = marks ? 1 : 0;
    }
    fragments_[Grammar::start_rule] = fragment_of(before, Grammar::start_rule);
    for (const SymbolId symbol : after.nonterminals()) {
        if (is_marker(symbol)) continue;
        if (const auto told = succession.rules.find(after.name(symbol)); told != succession.rules.end()) {
            const std::vector<RuleId> rules = rules_as_written(after, symbol);
            for (std::size_t at = 0; at < rules.size() && rules.size() == told->second.size(); ++at) {
                if (fits(rules[at], told->second[at])) fragments_[rules[at]] = told->second[at];
            }
        } else if (const auto old = old_symbols.find(after.name(symbol)); old != old_symbols.end()) {
            match_by_text(symbol, old->second);
        }
        const auto is_known = [&](RuleId rule) { return !fragments_[rule].empty(); };
        is_complete_ = is_complete_ && std::ranges::all_of(after.useful_rules_of(symbol), is_known);
    }
    is_identity_ =
        is_complete_ && lost_.empty() && succession.rules.empty() && before.item_count() == after.item_count();
}

void Lineage::match_by_text(SymbolId new_symbol, SymbolId old_symbol) {
    std::multimap<std::vector<std::string_view>, RuleId> unmatched;
    for (const RuleId rule : rules_as_written(before_, old_symbol)) {
        std::vector<std::string_view> names;
        for (const SymbolId symbol : before_.rhs(rule)) {
            if (!is_mid_rule_action(before_, symbol)) names.emplace_back(before_.name(symbol));
        }
        unmatched.emplace(std::move(names), rule);
    }
    for (const RuleId rule : rules_as_written(after_, new_symbol)) {
        std::vector<std::string_view> names;
        for (const SymbolId symbol : after_.rhs(rule)) {
            if (!is_marker(symbol)) names.emplace_back(after_.name(symbol));
        }
        const auto found = unmatched.lower_bound(names);
        if (found == unmatched.end() || found->first != names) continue;
        fragments_[rule] = fragment_of(before_, found->second);
        unmatched.erase(found);
    }
    for (const auto& [names, rule] : unmatched) {
        if (before_.useful(rule)) lost_.push_back(fragment_of(before_, rule));
    }
}

// Guards against a text that does not mean what the edit intended.
bool Lineage::fits(RuleId new_rule, const Fragment& fragment) const {
    std::vector<SymbolId> symbols(after_.rhs(new_rule).begin(), after_.rhs(new_rule).end());
    std::erase_if(symbols, [&](SymbolId symbol) { return is_marker(symbol); });
    return !fragment.empty() && std::ranges::equal(symbols, leaves_of(fragment), [&](SymbolId symbol, SymbolId leaf) {
        return after_.is_terminal(symbol) ? old_tokens_[symbol] == leaf : before_.is_nonterminal(leaf);
    });
}

std::vector<RuleId> Lineage::rules_without_descent() const {
    std::vector<RuleId> rules;
    for (const RuleId rule : after_.rules()) {
        if (fragments_[rule].empty() && !is_mid_rule_action(after_, after_.lhs(rule))) rules.push_back(rule);
    }
    return rules;
}

RuleId Lineage::twin_of(RuleId old_rule) const {
    const auto found = twins_.find(old_rule);
    return found == twins_.end() ? old_rule : found->second;
}

// Empty if it has a rule of unknown descent.
Fragment Lineage::in_old_terms(const Fragment& fragment) const {
    // One for each symbol on the stack; an empty one for a leaf or a marker.
    std::vector<Fragment> stack;
    for (const FragmentMove& move : fragment) {
        if (move.leaf.valid() || is_marker(after_.lhs(move.rule))) {
            stack.emplace_back();
            continue;
        }
        Fragment made = fragments_[move.rule];
        if (made.empty()) return {};
        std::size_t leaf = leaves_of(made).size();
        const auto rhs = after_.rhs(move.rule);
        for (auto symbol = rhs.rbegin(); symbol != rhs.rend(); ++symbol, stack.pop_back()) {
            if (is_marker(*symbol)) continue;
            --leaf;
            if (!stack.back().empty()) made = grafted(made, leaf, stack.back());
        }
        stack.push_back(std::move(made));
    }
    return stack.empty() ? Fragment() : stack.back();
}

Succession Lineage::followed_by(const Succession& next) const {
    assert(twins_.empty() && next.twins.empty() && "a merge is a fix by itself");
    Succession both{.lost = lost_};
    for (const SymbolId symbol : after_.nonterminals()) {
        if (is_marker(symbol) || next.rules.contains(after_.name(symbol))) continue;
        std::vector<Fragment>& fragments = both.rules[after_.name(symbol)];
        for (const RuleId rule : rules_as_written(after_, symbol)) fragments.push_back(fragments_[rule]);
    }
    for (const auto& [name, fragments] : next.rules) {
        std::vector<Fragment>& old = both.rules[name];
        for (const Fragment& fragment : fragments) old.push_back(in_old_terms(fragment));
    }
    for (const Fragment& fragment : next.lost) {
        if (Fragment old = in_old_terms(fragment); !old.empty()) both.lost.push_back(std::move(old));
    }
    return both;
}

}  // namespace viable
