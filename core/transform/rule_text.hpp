// New rules in the manner of the file that they go into.
#pragma once

#include <set>
#include <string>

#include "core/transform/workshop.hpp"

namespace viable::transform {

class RuleWriter {
public:
    RuleWriter(const Workshop& shop, std::string_view text, Format format);

    // A right side with its precedence, and with its action if that still makes sense. For Lemon, the whole rule.
    std::string alternative(const WorkRule& rule);
    // All rules of a nonterminal, without a last line end.
    std::string block(Symbol symbol, const std::vector<const WorkRule*>& rules);
    // What goes between two alternatives of the written rule that starts at `lhs` and ends at `end`.
    std::string separator(Span lhs, std::size_t end, std::size_t added_length) const;
    // Past the terminator, if one follows this last alternative.
    std::size_t block_end(std::size_t body_end) const;
    // The bar or arrow between two alternatives; empty if there is none.
    Span bar_between(std::size_t begin, std::size_t end) const;

    // The written rules of which some alternative was written without its action.
    const std::set<WrittenId>& lost_actions() const { return lost_actions_; }

private:
    std::optional<std::string> with_symbols_replaced(const WorkRule& rule) const;
    std::optional<std::string> renumbered_action(const WorkRule& rule) const;
    bool mentions_other_names(const WorkRule& rule, Span code) const;

    const Workshop* shop_;
    std::string_view text_;
    Format format_;
    IdVector<Symbol, std::string_view> spellings_;
    std::string arrow_ = "->";
    std::string terminator_;
    std::string empty_ = "ε";
    std::string gap_ = " ";
    std::set<WrittenId> lost_actions_;
};

// Whether the written rule has an action, at its end or inside.
bool has_actions(const Draft& draft, const DraftRule& rule);

}  // namespace viable::transform
