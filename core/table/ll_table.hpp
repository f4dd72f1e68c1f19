// The LL(1) table: which rule to expand for a nonterminal and the next token.
#pragma once

#include <memory>
#include <string_view>
#include <vector>

#include "core/grammar/grammar.hpp"
#include "core/grammar/sets.hpp"
#include "core/support/control.hpp"

namespace viable {

struct LlConflict {
    enum class Kind { first_first, first_follow, left_recursion };
    SymbolId nonterminal;
    SymbolId token;
    std::vector<RuleId> rules;  // ascending
    Kind kind = Kind::first_first;
};

// "FIRST/FIRST", "FIRST/FOLLOW" or "left recursion".
std::string_view kind_title(LlConflict::Kind kind);

class LlTable {
public:
    // Throws LimitExceeded if too many actions are in conflict.
    explicit LlTable(GrammarPtr grammar, Control control = {});

    const Grammar& grammar() const { return *grammar_; }
    const GrammarSets& sets() const { return sets_; }
    // The tokens on which the rule is expanded.
    TokenSet predict(RuleId rule) const { return pool_[predict_[rule]]; }
    // Ascending; the parser takes the first.
    std::vector<RuleId> cell(SymbolId nonterminal, SymbolId token) const;
    // Ascending by nonterminal, then token.
    const std::vector<LlConflict>& conflicts() const { return conflicts_; }

private:
    GrammarPtr grammar_;
    GrammarSets sets_;
    SetPool pool_;
    IdVector<RuleId, SetId> predict_;
    std::vector<LlConflict> conflicts_;
};

using LlTablePtr = std::shared_ptr<const LlTable>;

}  // namespace viable
