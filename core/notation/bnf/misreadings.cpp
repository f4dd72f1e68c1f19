#include "core/notation/bnf/misreadings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "core/notation/common/lexical.hpp"
#include "core/notation/common/textbook.hpp"

namespace viable::notation {
namespace {

constexpr std::string_view opening_brackets = "([{";
constexpr std::string_view closing_brackets = ")]}";

bool is_bare(const SymbolInfo& symbol) {
    return symbol.terminal && !symbol.declared && symbol.literal.empty() && symbol.precedence.level == 0;
}

bool is_capital(std::string_view name) {
    return is_upper(name[0]) &&
           std::all_of(name.begin() + 1, name.end(), [](char c) { return c == '\'' || is_digit(c); });
}

void warn_of_terminal(const SymbolInfo& symbol, std::string_view reading, std::string_view advice, Problems& problems) {
    problems.warning(symbol.span, fmt::format("{} {}", cited(symbol.name), reading),
                     fmt::format("{}, or quote it if it is a terminal", advice),
                     {{symbol.span, loose_literal(symbol.name)}});
}

void report_odd_terminals(const Draft& draft, Problems& problems) {
    const auto is_bare_capital = [](const SymbolInfo& symbol) { return is_bare(symbol) && is_capital(symbol.name); };
    // More than a few are an alphabet.
    const bool capitals_have_rules = std::ranges::count_if(draft.symbols, is_bare_capital) <= 3 &&
                                     std::ranges::all_of(draft.symbols, [](const SymbolInfo& symbol) {
                                         return symbol.terminal || is_capital(symbol.name);
                                     });
    for (const SymbolInfo& symbol : draft.symbols) {
        const std::string_view name = symbol.name;
        if (!is_bare(symbol)) continue;
        if (capitals_have_rules && is_capital(name)) {
            warn_of_terminal(symbol, "has no rule, so it was read as a terminal", "write its rule", problems);
        } else if (is_ellipsis(name)) {
            warn_of_terminal(symbol, "was read as a terminal, since it is not between two letters or digits",
                             "write out what it stands for", problems);
        } else if (name.size() > 2 && name[0] == '\\' && is_letter(name[1])) {
            problems.warning(symbol.span,
                             cited(name) + " was read as a terminal, though it looks like a command of LaTeX",
                             "write the sign itself");
        } else if (name.size() > 3 && name[0] != '<' && name.find_first_of("[]{}") != nowhere &&
                   std::ranges::any_of(name, is_letter)) {
            warn_of_terminal(symbol, "was read as one terminal, brackets and all",
                             "if they mark an option or a repetition, use --format ebnf", problems);
        }
    }
}

// An arrow may have been split into its characters, so this looks at the text.
void report_arrows(std::string_view text, const Draft& draft, Problems& problems) {
    for (const DraftRule& rule : draft.rules) {
        for (std::size_t at = 0; at < rule.rhs.size(); ++at) {
            if (!is_bare(draft.symbols[rule.rhs[at]])) continue;
            const std::size_t after_lhs = skip_blanks(text, rule.source.lhs.end);
            const std::string_view own = text.substr(after_lhs, arrow_end(text, after_lhs) - after_lhs);
            const Span symbol = rule.source.symbols[at];
            const std::size_t found =
                own.size() < 2 || own == ":="
                    ? nowhere
                    : text.substr(symbol.begin, symbol.end - symbol.begin + own.size() - 1).find(own);
            if (found == nowhere) continue;
            const Span arrow = make_span(symbol.begin + found, symbol.begin + found + own.size());
            problems.warning(arrow, fmt::format("this second {} was read as part of the right side", own),
                             "start each rule on a line of its own, or quote the arrow if it is a terminal",
                             {{arrow, ' ' + in_quotes(own, '\'') + ' '}});
            break;
        }
    }
}

// "A -> ( b | c ) d" has become "( b" and "c ) d". "{ , item }" and "( b )*" are EBNF too.
void report_brackets(std::string_view text, const Draft& draft, Problems& problems) {
    std::map<std::uint32_t, std::vector<std::pair<char, Span>>> unclosed;  // by where the left side is
    std::string used;
    const auto sign_of = [&](DraftSymbolId symbol) {
        return is_bare(draft.symbols[symbol]) && draft.symbols[symbol].name.size() == 1 ? draft.symbols[symbol].name[0]
                                                                                        : '\0';
    };
    const auto warn_of_ebnf = [&](Span span, std::string_view what) {
        problems.warning(span, fmt::format("these brackets were read as terminals, though they look like {}", what),
                         "if this is EBNF, quote its terminals and use --format ebnf; else quote the brackets");
    };
    for (const DraftRule& rule : draft.rules) {
        std::vector<std::pair<char, Span>>& open = unclosed[rule.source.lhs.begin];
        for (std::size_t at = 0; at < rule.rhs.size(); ++at) {
            const char sign = sign_of(rule.rhs[at]);
            const Span span = rule.source.symbols[at];
            if (is_one_of(sign, "()[]{}") && !is_one_of(sign, used)) used += sign;
            if (is_one_of(sign, opening_brackets)) open.emplace_back(sign, span);
            if (!is_one_of(sign, closing_brackets) || open.empty() ||
                open.back().first != opening_brackets[closing_brackets.find(sign)])
                continue;
            const Span whole{open.back().second.begin, span.end};
            open.pop_back();
            const char first = char_at(text, skip_blanks(text, whole.begin + 1));
            const bool is_repeated = sign == ')' && is_one_of(char_at(text, span.end), "*+?") &&
                                     (at_line_end(text, span.end + 1) || is_space(text[span.end + 1]));
            if (whole.begin < rule.source.body.begin && rule.rhs.size() > 1)
                return warn_of_ebnf(whole, "a group of alternatives");
            if (is_repeated || (sign != ')' && is_one_of(first, ",;+*") && whole.end - whole.begin > 5))
                return warn_of_ebnf(whole, "an option or a repetition");
        }
    }
    for (const SymbolInfo& symbol : draft.symbols) {
        const std::size_t kind = symbol.name.size() == 1 && is_bare(symbol)
                                     ? std::min(opening_brackets.find(symbol.name), closing_brackets.find(symbol.name))
                                     : nowhere;
        const auto is_used = [&](char sign) { return is_one_of(sign, used); };
        const auto is_in_a_name = [&](char sign) {
            return std::ranges::any_of(draft.symbols,
                                       [&](const SymbolInfo& other) { return is_one_of(sign, other.name); });
        };
        if (kind == nowhere || !is_used(symbol.name[0]) ||
            (is_in_a_name(opening_brackets[kind]) && is_in_a_name(closing_brackets[kind])))
            continue;
        warn_of_terminal(symbol, "has no partner in any rule", "look for what is missing", problems);
    }
}

}  // namespace

void report_misreadings(std::string_view text, const Draft& draft, Problems& problems) {
    report_odd_terminals(draft, problems);
    report_arrows(text, draft, problems);
    report_brackets(text, draft, problems);
}

}  // namespace viable::notation
