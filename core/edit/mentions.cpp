#include "core/edit/mentions.hpp"

#include <algorithm>
#include <iterator>

namespace viable {

Mentions::Mentions(const Grammar& grammar) {
    for (const RuleId rule : grammar.rules()) {
        if (rule != Grammar::start_rule) add_rule(grammar, rule);
    }
    for (const SymbolId symbol : grammar.symbols()) {
        mentions_.push_back({grammar.info(symbol).span, symbol, Mention::Role::declaration});
        mentions_.push_back({grammar.info(symbol).precedence_span, symbol, Mention::Role::declaration});
    }
    mentions_.push_back({grammar.draft().start_span, grammar.start_symbol(), Mention::Role::declaration});

    std::erase_if(mentions_, [&](const Mention& one) { return one.span.empty() || !is_written(grammar, one.symbol); });
    // Alternatives share their left side, and of those at one place the first is kept.
    const auto place = [](const auto& one) { return one.span.begin; };
    std::ranges::stable_sort(mentions_, {}, place);
    const auto same_place = [&](const Mention& a, const Mention& b) { return place(a) == place(b); };
    mentions_.erase(std::unique(mentions_.begin(), mentions_.end(), same_place), mentions_.end());
    std::ranges::stable_sort(bodies_, {}, place);
}

void Mentions::add_rule(const Grammar& grammar, RuleId rule) {
    const RuleSource& source = grammar.written(rule).source;
    const auto rhs = grammar.rhs(rule);
    mentions_.push_back({source.lhs, grammar.lhs(rule), Mention::Role::definition, rule});
    for (std::size_t at = 0; at < std::min(rhs.size(), source.symbols.size()); ++at) {
        mentions_.push_back({source.symbols[at], rhs[at], Mention::Role::use, rule});
    }
    if (is_written(grammar, grammar.lhs(rule))) bodies_.push_back({source.body, rule});
}

std::vector<Mention> Mentions::of(SymbolId symbol) const {
    std::vector<Mention> found;
    std::ranges::copy_if(mentions_, std::back_inserter(found),
                         [&](const Mention& one) { return one.symbol == symbol; });
    return found;
}

const Mention* Mentions::at(std::size_t offset) const {
    const auto after =
        std::ranges::upper_bound(mentions_, offset, {}, [](const Mention& one) { return one.span.begin; });
    return after != mentions_.begin() && offset <= after[-1].span.end ? &after[-1] : nullptr;
}

RuleId Mentions::rule_at(std::size_t offset) const {
    if (const Mention* mention = at(offset)) return mention->rule;
    const auto after = std::ranges::upper_bound(bodies_, offset, {}, [](const Body& one) { return one.span.begin; });
    return after != bodies_.begin() && offset <= after[-1].span.end ? after[-1].rule : RuleId();
}

bool is_written(const Grammar& grammar, SymbolId symbol) {
    const SymbolRole role = grammar.info(symbol).role;
    return grammar.draft_symbol(symbol).valid() && role != SymbolRole::action && role != SymbolRole::helper;
}

std::vector<SymbolId> outline(const Grammar& grammar) {
    std::vector<SymbolId> symbols;
    for (const SymbolId symbol : grammar.nonterminals()) {
        if (is_written(grammar, symbol)) symbols.push_back(symbol);
    }
    std::ranges::stable_sort(symbols, {}, [&](SymbolId symbol) { return grammar.info(symbol).span.begin; });
    return symbols;
}

ItemId item_at(const Grammar& grammar, RuleId rule, std::size_t offset) {
    const std::vector<Span>& spans = grammar.written(rule).source.symbols;
    const auto passed = std::ranges::count_if(spans, [&](Span span) { return span.begin < offset; });
    return grammar.item(rule, std::min<std::size_t>(passed, grammar.rhs(rule).size()));
}

}  // namespace viable
