// Where a grammar's symbols and rules stand in its text.
#pragma once

#include <vector>

#include "core/grammar/grammar.hpp"

namespace viable {

struct Mention {
    enum class Role { definition, use, declaration };
    Span span;
    SymbolId symbol;
    Role role = Role::use;
    RuleId rule;  // none for a declaration
};

// Symbols that a reader made up, for mid-rule actions and EBNF phrases, are not mentioned.
class Mentions {
public:
    explicit Mentions(const Grammar& grammar);

    // In order of place.
    const std::vector<Mention>& all() const { return mentions_; }
    std::vector<Mention> of(SymbolId symbol) const;
    // The one that holds the offset or ends at it; null if there is none.
    const Mention* at(std::size_t offset) const;
    // The alternative that holds the offset, or whose left side does; may be none.
    RuleId rule_at(std::size_t offset) const;

private:
    struct Body {
        Span span;
        RuleId rule;
    };
    void add_rule(const Grammar& grammar, RuleId rule);

    std::vector<Mention> mentions_;
    std::vector<Body> bodies_;
};

// Whether the user wrote the symbol, and no reader or convention added it.
bool is_written(const Grammar& grammar, SymbolId symbol);
// The written nonterminals, in the order of the file.
std::vector<SymbolId> outline(const Grammar& grammar);
// The rule's item whose dot is at the offset; within a symbol counts as after it.
ItemId item_at(const Grammar& grammar, RuleId rule, std::size_t offset);

}  // namespace viable
