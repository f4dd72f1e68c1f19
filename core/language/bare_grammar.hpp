// A grammar as bare numbers: no names, places or precedence, and only rules that take part in some sentence.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "core/grammar/grammar.hpp"
#include "core/grammar/yields.hpp"

namespace viable {

struct BareRule {
    SymbolId lhs;
    std::vector<SymbolId> rhs;
};

// Terminals come first.
struct BareRules {
    std::size_t terminal_count = 0;
    std::size_t symbol_count = 0;
    SymbolId start;
    std::vector<BareRule> rules;
};

enum class Recovery { kept, left_out };

// With the grammar's own symbol numbers, and without rule 0.
BareRules bare_rules(const Grammar& grammar, Recovery recovery);

class BareGrammar {
public:
    explicit BareGrammar(const BareRules& given);

    std::size_t terminal_count() const { return terminal_count_; }
    std::size_t symbol_count() const { return shortest_.size(); }
    bool is_terminal(SymbolId symbol) const { return symbol.value < terminal_count_; }
    SymbolId start() const { return start_; }

    IdRange<RuleId> rules() const { return first_item_.ids(); }
    std::span<const RuleId> rules_of(SymbolId symbol) const { return rules_of_[symbol.value]; }
    SymbolId lhs(RuleId rule) const { return lhs_of(first_item_[rule]); }
    std::span<const SymbolId> rhs(RuleId rule) const {
        return {after_dot_.data() + first_item_[rule].value, sizes_[rule]};
    }
    ItemId first_item(RuleId rule) const { return first_item_[rule]; }
    SymbolId lhs_of(ItemId item) const { return lhs_[item]; }
    SymbolId after_dot(ItemId item) const { return after_dot_[item]; }

    // Tokens in the shortest sentence.
    std::uint32_t shortest(SymbolId symbol) const { return shortest_[symbol]; }
    std::uint32_t shortest_rest(ItemId item) const { return rest_[item]; }
    // Following these always ends.
    RuleId shortest_rule(SymbolId nonterminal) const { return shortest_rule_[nonterminal]; }
    // The rule by which a walk from the start first meets the symbol; none for the start.
    RuleId parent_rule(SymbolId symbol) const { return parent_rule_[symbol]; }

private:
    void add(const BareRule& rule);

    std::size_t terminal_count_;
    SymbolId start_;
    IdVector<SymbolId, std::uint32_t> shortest_;
    IdVector<SymbolId, RuleId> shortest_rule_;
    IdVector<SymbolId, RuleId> parent_rule_;
    IdVector<RuleId, ItemId> first_item_;
    IdVector<RuleId, std::size_t> sizes_;
    IdVector<ItemId, SymbolId> lhs_;
    IdVector<ItemId, SymbolId> after_dot_;
    IdVector<ItemId, std::uint32_t> rest_;
    Jagged<RuleId> rules_of_;
};

}  // namespace viable
