// What a book takes its reader to understand: the added start rule, the end mark, "a | ... | z", and odd signs for ε.
#pragma once

#include <optional>
#include <set>
#include <string>

#include "core/notation/bnf/outline.hpp"
#include "core/notation/common/builder.hpp"

namespace viable::notation {

// An alternative whose words have been split into symbols.
struct SpeltRule {
    Span lhs;
    std::uint32_t place = 0;
    std::vector<Span> symbols;
};

// Takes away a first rule "S' -> S" or "S' -> S $", and returns the place of its S.
std::optional<Span> remove_augmentation(std::string_view text, BnfOutline& outline, SyntaxBuilder& syntax);
// Takes away "$" if it ends each rule of the start and stands nowhere else.
void remove_end_marks(std::string_view text, std::vector<SpeltRule>& rules, SyntaxBuilder& syntax);
// Those of "e", "^" and their like that are more likely ε than terminals. Warns of each that could be either.
std::set<std::string_view> empty_look_alikes(std::string_view text, const std::vector<SpeltRule>& rules,
                                             DraftBuilder& builder);

struct Ellipsis {
    std::string characters;  // that the alternative stands for
    bool is_quoted = false;
};
// "a..z"
bool is_glued_range(std::string_view word);
// For "..." between two letters or digits, with or without bars.
std::optional<Ellipsis> ellipsis_in(std::string_view text, const std::vector<SpeltRule>& rules, std::size_t at);

}  // namespace viable::notation
