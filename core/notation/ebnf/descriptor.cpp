#include "core/notation/common/recognition.hpp"
#include "core/notation/common/textbook.hpp"
#include "core/notation/ebnf/ebnf.hpp"

namespace viable {
namespace {

using namespace notation;

// Rules by arrows, whose terminals are quoted, so that the signs that are left can only be EBNF's. Some must be ones
// that a textbook would not write so: an operator glued to its operand, or a bare bracket that opens on a quoted
// terminal.
bool is_ebnf_with_arrows(std::string_view text) {
    if (text.find_first_of("*+?[{") == nowhere || text.find_first_of("\"'") == nowhere) return false;
    bool has_literal = false;

    bool has_operator = false;
    bool has_bracket = false;
    bool has_arrow = false;
    for (std::size_t at = 0; at < text.size();) {
        const char c = text[at];
        const char before = at > 0 ? text[at - 1] : ' ';
        std::size_t end = at + 1;
        if (c == '#' || text_at(text, at, "//")) {
            end = line_end(text, at);
        } else if (is_quote(c) && !is_word(before) && loose_literal_end(text, at) != nowhere) {
            end = loose_literal_end(text, at);
            has_literal = true;

        } else if (arrow_end(text, at) > at + 1) {
            end = arrow_end(text, at);
            has_arrow = true;
        } else if (angle_name_end(text, at) != nowhere) {
            end = angle_name_end(text, at);
        } else if (is_one_of(c, "*+?")) {
            if (is_space(before) || is_one_of(before, "(|") || is_word(char_at(text, end))) return false;
            has_operator = true;
        } else if (!is_word(c) && !is_space(c) && !is_one_of(c, "()[]{}|;.,'") && !(c == '-' && is_word(before))) {
            return false;
        }
        has_bracket = has_bracket || (is_one_of(c, "[{") && is_quote(char_at(text, skip_while(text, end, [](char next) {
                                                                                 return next == ' ' || next == '(';
                                                                             }))));
        at = end;
    }
    return has_arrow && has_literal && (has_operator || has_bracket);
}

bool claims_ebnf(std::string_view suffix, std::string_view text) {
    return (suffix == ".bnf" || suffix == ".cfg") && is_ebnf_with_arrows(text);
}

// Rules by "=", or by "::=" with a postfix operator that no textbook would glue to a symbol.
bool looks_like_ebnf(std::string_view text) {
    if (is_ebnf_with_arrows(text)) return true;
    if (holds(text, "->") && !holds(text, "\"->\"") && !holds(text, "'->'")) return false;
    if (holds(text, "→") || holds(text, "⟶")) return false;
    const auto defines_by = [](std::string_view line, std::string_view sign) {
        const std::size_t end =
            skip_while(line, 0, [](char c) { return is_word(c) || c == ' ' || c == '\t' || c == '-'; });
        return end > 0 && text_at(line, end, sign);
    };
    const auto by_equals = [&](std::string_view line) {
        return (defines_by(line, "=") && !defines_by(line, "=>")) || line.starts_with("= ");
    };
    const auto by_colon = [&](std::string_view line) { return defines_by(line, ":") || line.starts_with("<"); };
    if (count_lines(text, by_equals) > count_lines(text, by_colon)) return true;
    return 0 < count_lines(text, [&](std::string_view line) {
               if (!defines_by(line, "::=") || line.find_first_of("\"'[") == nowhere) return false;
               for (std::size_t at = 1; at < line.size(); ++at) {
                   const char before = line[at - 1];
                   const bool glued = is_word(before) || before == ')' || before == ']';
                   if (glued && holds("*+?", line.substr(at, 1)) && (at + 1 == line.size() || line[at + 1] == ' '))
                       return true;
               }
               return false;
           });
}

Evidence recognise_ebnf(std::string_view, std::string_view text) {
    return looks_like_ebnf(text) ? Evidence::operators : Evidence::none;
}

constexpr RuleSpelling ebnf_spelling{.arrow = "=", .empty = "\"\"", .varies = true, .expect = "%expect {}\n"};

}  // namespace

extern const Notation ebnf_notation{
    .format = Format::ebnf,
    .name = "ebnf",
    .suffixes = ".ebnf",
    .claims = claims_ebnf,
    .recognise = recognise_ebnf,
    .read = read_ebnf,
    .comments = {"//", "(*", "*)"},
    .has_phrases = true,
    .print = write_ebnf,
    .holds_more_than_rules = true,
    .spelling = &ebnf_spelling,
    .has_textbook_names = true,
};

}  // namespace viable
