// A table as Bison's or Lemon's generated parser has it. Both replace the commonest reduction of a state, and all its
// errors, by one default reduction. So they reduce on a bad token before they notice it, and run those actions.
#pragma once

#include <optional>

#include "core/syntax/parser_traits.hpp"
#include "core/table/lr_table.hpp"

namespace viable {

class Runtime {
public:
    // `kind` is not the exact one. The traits are of the table's grammar.
    Runtime(LrTablePtr table, RuntimeKind kind, const ParserTraits& traits);

    RuntimeKind kind() const { return kind_; }
    bool has_lac() const { return has_lac_; }
    // The token may be none.
    Action action(StateId state, SymbolId token) const;
    // The token whose entry that is: itself, or Lemon's fallback or wildcard. None if it is the default.
    SymbolId entry_used(StateId state, SymbolId token) const;
    // Bison does not ask the scanner in a state that has nothing but its default.
    bool reads_token(StateId state) const { return has_entries_[state] != 0; }
    const RuleTraits& traits(RuleId rule) const { return rules_[rule]; }

private:
    RuleId bison_default(StateId state, ParserTraits::DefaultReductions wanted) const;
    RuleId lemon_default(StateId state) const;
    std::vector<SymbolId> tokens_won(StateId state, const Reduction& reduction) const;

    LrTablePtr table_;
    RuntimeKind kind_;
    bool has_lac_;
    IdVector<StateId, RuleId> defaults_;
    IdVector<StateId, char> has_entries_;
    IdVector<RuleId, RuleTraits> rules_;
};

using RuntimePtr = std::shared_ptr<const Runtime>;

// By the numbers of the grammar; blank where the notation has none.
IdVector<RuleId, RuleTraits> numbered_traits(const Grammar& grammar, const ParserTraits& traits);

// "exact", "bison" or "lemon".
std::string_view runtime_name(RuntimeKind kind);
std::optional<RuntimeKind> runtime_named(std::string_view name);
// "Bison's parser"
std::string_view runtime_title(RuntimeKind kind);

}  // namespace viable
