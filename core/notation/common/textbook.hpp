// The arrows, names and quotes of bnf and ebnf, which are written by hand in many ways.
#pragma once

#include <string>
#include <string_view>

namespace viable::notation {

// Past the arrow at `at`; `at` itself if there is none.
std::size_t arrow_end(std::string_view text, std::size_t at);
// A quoted terminal as people write it, where '\' and ''' need no escape. `nowhere` if none starts at `at`.
std::size_t loose_literal_end(std::string_view text, std::size_t at);
std::string loose_literal_text(std::string_view literal);
// A quoted terminal that is read back as this text.
std::string loose_literal(std::string_view text);
// "<name with spaces>"; `nowhere` if none starts at `at`.
std::size_t angle_name_end(std::string_view text, std::size_t at);
// "< simple   factor >" becomes "<simple factor>"; other names stay as they are.
std::string tidy_name(std::string_view written);
// ε, λ, %empty and their like.
bool is_empty_sign(std::string_view word);
// Also "epsilon", "<Empty>" and their like, which mean it only when they are a whole alternative.
bool is_empty_word(std::string_view word);
// "e", "^" and their like, which may as well be terminals there.
bool may_mean_empty(std::string_view word);
bool is_ellipsis(std::string_view word);
// A word with inner hyphens and final primes, or a name in angle brackets.
bool is_textbook_name(std::string_view name);

}  // namespace viable::notation
