// Nullable, FIRST and FOLLOW as a textbook finds them: by passes over the rules until nothing changes. Every fact
// remembers the rule that gave it.
#pragma once

#include <map>
#include <string>
#include <tuple>
#include <vector>

#include "core/grammar/sets.hpp"
#include "core/support/control.hpp"
#include "core/teach/textbook.hpp"

namespace viable::teach {

struct SetFact {
    enum class Kind { none, nullable, first, follow };
    Kind kind = Kind::none;
    SymbolId nonterminal;
    SymbolId token;
};

// What one rule adds to one set in one pass.
struct Discovery {
    std::size_t pass = 1;
    RuleId rule;
    SymbolId nonterminal;
    Tokens tokens;
    ItemId place;   // FOLLOW: the dot is before the nonterminal
    ItemId source;  // the dot is before the symbol whose FIRST gives the tokens; none if FOLLOW of the left side does
};

class SetFacts {
public:
    // Throws LimitExceeded past the limits in textbook.hpp.
    SetFacts(GrammarPtr grammar, RuleScope scope, Control control = {});

    const Grammar& grammar() const { return *grammar_; }
    const std::vector<Discovery>& discoveries(SetFact::Kind kind) const { return found_.at(kind); }
    bool nullable(SymbolId symbol) const { return nullable_[symbol]; }
    // Without ε. A terminal's is itself.
    const Tokens& first(SymbolId symbol) const { return first_[symbol]; }
    const Tokens& follow(SymbolId nonterminal) const { return follow_[nonterminal]; }
    // Of the symbols from the dot on.
    Tokens first_of_rest(ItemId item) const;
    bool rest_nullable(ItemId item) const;

    // These take a fact that holds.
    const Discovery& discovery_of(const SetFact& fact) const;
    // One sentence that names the rule.
    std::string reason(const SetFact& fact) const;
    std::string reason(SetFact::Kind kind, const Discovery& discovery) const;
    // "E ⇒ T ⇒ F ⇒ id"
    std::string derivation(const SetFact& fact) const;

private:
    bool find_nullable(RuleId rule, std::size_t pass, Effort& effort);
    bool find_first(RuleId rule, std::size_t pass, Effort& effort);
    bool find_follow(RuleId rule, std::size_t pass, Effort& effort);
    bool add(SetFact::Kind kind, Discovery discovery, const Tokens& offered, Effort& effort);

    GrammarPtr grammar_;
    IdVector<SymbolId, bool> nullable_;
    IdVector<SymbolId, Tokens> first_;
    IdVector<SymbolId, Tokens> follow_;
    std::map<SetFact::Kind, std::vector<Discovery>> found_;
    std::map<std::tuple<SetFact::Kind, SymbolId, SymbolId>, std::size_t> index_;
};

}  // namespace viable::teach
