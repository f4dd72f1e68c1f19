#include "core/notation/common/recognition.hpp"
#include "core/notation/lemon/lemon.hpp"
#include "core/syntax/parser_traits.hpp"

namespace viable {
namespace {

using namespace notation;

// Lemon shares ".y" with Yacc. This stops at the first sign of either, so a large file is not read to its end.
bool lemon_claims(std::string_view suffix, std::string_view text) {
    if (suffix != ".y") return false;
    for (std::size_t at = 0; (at = skip_space_and_comments(text, at)) < text.size();) {
        const char c = text[at];
        if (text_at(text, at, "%%") || text_at(text, at, "%{")) return false;
        if (text_at(text, at, "::=")) return true;
        if (text_at(text, at, "/*")) break;  // never closed
        if (is_word(c)) {
            at = skip_while(text, at, is_word);
        } else {
            const std::size_t end = c == '{' ? code_end(text, at) : is_quote(c) ? quoted_end(text, at) : nowhere;
            if (c == '{' && end == nowhere) break;
            at = end == nowhere ? at + 1 : end;
        }
    }
    return false;
}

// "name ::= Name name(A).", where textbooks would put a space before the full stop or use other signs.
bool looks_like_lemon(std::string_view text) {
    if (!holds(text, "::=")) return false;
    if (has_line_from(text,
                      {"%include", "%token_type", "%name", "%start_symbol", "%fallback", "%type", "%token_prefix"})) {
        return true;
    }
    const auto is_rule = [](std::string_view line) { return holds(line, "::="); };
    return count_lines(text, is_rule) == count_lines(text, [&](std::string_view line) {
               const std::size_t end = line.find('.');
               return is_rule(line) && is_lower(line[0]) && end != nowhere &&
                      line.substr(0, end).find_first_of("\"'<+*;,-{[") == nowhere;
           });
}

// A .txt file is Lemon's only with a directive; a guess from its full stops is not enough.
Evidence recognise_lemon(std::string_view suffix, std::string_view text) {
    return (suffix != ".txt" || holds(text, "%")) && looks_like_lemon(text) ? Evidence::rule_form : Evidence::none;
}

constexpr RuleSpelling lemon_spelling{
    .shape = RuleSpelling::Shape::statements,
    .arrow = "::=",
    .terminator = ".",
    .level = "%{} {}.\n",
    .rule_precedence = "[{}]",
    .start = "%start_symbol {}\n",
    .typed_nonterminal = "%type {} {{{}}}\n",
};

}  // namespace

extern const Notation lemon_notation{
    .format = Format::lemon,
    .name = "lemon",
    .suffixes = ".lemon",
    .shared_suffixes = ".y",
    .claims = lemon_claims,
    .recognise = recognise_lemon,
    .read = read_lemon,
    .comments = {"//", "/*", "*/"},
    .has_fallbacks = true,
    .actions = {.references = lemon_references,
                .first_value = ActionRules::FirstValue::left_in_place,
                .value_types = lemon_value_types,
                .label = "({})",
                .by_labels = true,
                .result = ""},
    .token_prefixes = lemon_token_prefixes,
    .parser_traits = [](const Syntax&) { return ParserTraits{RuntimeKind::lemon}; },
    .print = write_lemon,
    .holds_more_than_rules = true,
    .spelling = &lemon_spelling,
};

}  // namespace viable
