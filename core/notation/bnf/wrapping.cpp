#include "core/notation/bnf/wrapping.hpp"

#include <algorithm>
#include <map>
#include <optional>
#include <utility>

#include "core/notation/common/recognition.hpp"

namespace viable::notation {
namespace {

std::size_t command_end(std::string_view text, std::size_t at) {
    return std::min(text.size(),
                    std::max(at + 2, skip_while(text, at + 1, [](char c) { return is_lower(c) || is_upper(c); })));
}

// Null for a command that is not known, which stays and is reported with the terminals.
const char* plain_for_command(std::string_view name) {
    static const std::map<std::string_view, const char*> spellings{{"to", " -> "},
                                                                   {"rightarrow", " -> "},
                                                                   {"longrightarrow", " -> "},
                                                                   {"Rightarrow", " -> "},
                                                                   {"Coloneqq", " ::= "},
                                                                   {"coloneqq", " := "},
                                                                   {"mid", " | "},
                                                                   {"vert", " | "},
                                                                   {"|", " | "},
                                                                   {"alt", " | "},
                                                                   {"epsilon", " ε "},
                                                                   {"varepsilon", " ε "},
                                                                   {"lambda", " λ "},
                                                                   {"Lambda", " Λ "},
                                                                   {"alpha", "α"},
                                                                   {"beta", "β"},
                                                                   {"gamma", "γ"},
                                                                   {"times", " × "},
                                                                   {"ast", " * "},
                                                                   {"cdot", " · "},
                                                                   {"div", " ÷ "},
                                                                   {"land", " ∧ "},
                                                                   {"wedge", " ∧ "},
                                                                   {"lor", " ∨ "},
                                                                   {"vee", " ∨ "},
                                                                   {"neg", " ¬ "},
                                                                   {"lnot", " ¬ "},
                                                                   {"ldots", " … "},
                                                                   {"dots", " … "},
                                                                   {"cdots", " … "},
                                                                   {"prime", "'"},
                                                                   {"\\", "\n"},
                                                                   {"item", "\n"},
                                                                   {"newline", "\n"},
                                                                   {"{", " { "},
                                                                   {"}", " } "},
                                                                   {"$", " $ "},
                                                                   {"&", " & "},
                                                                   {"%", " '%' "},
                                                                   {"#", " '#' "},
                                                                   {"_", "_"},
                                                                   {",", " "},
                                                                   {";", " "},
                                                                   {":", " "},
                                                                   {"!", ""},
                                                                   {" ", " "},
                                                                   {"quad", "  "},
                                                                   {"qquad", "  "},
                                                                   {"[", " "},
                                                                   {"]", " "},
                                                                   {"(", " "},
                                                                   {")", " "},
                                                                   {"left", ""},
                                                                   {"right", ""},
                                                                   {"big", ""},
                                                                   {"nonumber", ""},
                                                                   {"notag", ""},
                                                                   {"noindent", ""},
                                                                   {"hline", ""}};
    const auto found = spellings.find(name);
    return found != spellings.end() ? found->second : nullptr;
}

bool is_latex(std::string_view text) {
    for (std::size_t at = text.find('\\'); at != nowhere; at = text.find('\\', command_end(text, at))) {
        const std::string_view name = text.substr(at + 1, command_end(text, at) - at - 1);
        const bool is_quoted = at > 0 && is_quote(text[at - 1]);
        if (!is_quoted && (name == "begin" || name == "to" || name == "mid" || name.ends_with("ightarrow")))
            return !has_line_from(text, {"%token", "%skip"});
    }
    return false;
}

// The argument of a command that sets type, as in \texttt{id}, is a word of its own. Other braces only group.
std::vector<TextEdit> without_latex(std::string_view text) {
    std::vector<TextEdit> edits;
    std::vector<bool> is_word_group;
    bool opens_word = false;
    for (std::size_t at = 0; at < text.size();) {
        const auto replace = [&](std::size_t end, const char* plain) {
            edits.push_back({make_span(std::exchange(at, end), end), plain});
        };
        const char c = text[at];
        if (c == '\\') {
            std::size_t end = command_end(text, at);
            const std::string_view name = text.substr(at + 1, end - at - 1);
            if (name == "begin" || name == "end" || name == "label" || name == "tag" || name == "hspace") {
                while (char_at(text, end) == '{')
                    end = std::min(text.size(),
                                   skip_while(text, end, [](char inner) { return inner != '}' && inner != '\n'; }) + 1);
                replace(end, " ");
            } else if (name == "langle") {
                replace(skip_blanks(text, end), " <");
                is_word_group.push_back(false);
            } else if (name == "rangle") {
                while (at > (edits.empty() ? 0 : edits.back().span.end) && text[at - 1] == ' ') --at;
                replace(end, "> ");
                if (!is_word_group.empty()) is_word_group.pop_back();
            } else if (char_at(text, end) == '{' && (name.starts_with("text") || name.starts_with("math") ||
                                                     name == "emph" || name == "mbox" || name == "operatorname")) {
                opens_word = is_word_group.empty();
                replace(end, "");
            } else if (const char* plain = plain_for_command(name)) {
                replace(end, plain);
            } else {
                at = end;
            }
        } else if (c == '{') {
            is_word_group.push_back(std::exchange(opens_word, false));
            replace(at + 1, is_word_group.back() ? " " : "");
        } else if (c == '}' && !is_word_group.empty()) {
            replace(at + 1, is_word_group.back() && !is_one_of(char_at(text, at + 1), "'^_") ? " " : "");
            is_word_group.pop_back();
        } else if (c == '%') {
            replace(line_end(text, at), "");
        } else if (c == '&' || c == '~' || c == '$') {
            replace(at + 1, " ");
        } else if (c == '^' || c == '_') {
            replace(at + 1, "");
        } else {
            ++at;
        }
    }
    return edits;
}

std::size_t first_arrow(std::string_view text, std::size_t from = 0) {
    return std::min({text.find("->", from), text.find("→", from), text.find("⟶", from), text.find("::=", from)});
}

// "P = { S → a, S → b }", perhaps as a part of "G = (V, T, { ... }, S)".
std::vector<TextEdit> without_set_braces(std::string_view text) {
    const std::size_t arrow = first_arrow(text);
    const std::size_t open = arrow == nowhere ? nowhere : text.rfind('{', arrow);
    const std::size_t close = text.rfind('}');
    if (open == nowhere || close == nowhere || close < arrow || first_arrow(text, close) != nowhere) return {};
    const std::string_view name = trimmed(text.substr(open + 1, arrow - open - 1));
    const std::string_view before = trimmed(text.substr(line_start(text, open), open - line_start(text, open)));
    const bool is_one_name =
        !name.empty() && std::ranges::all_of(name, [](char c) { return is_word(c) || is_one_of(c, "'<>-"); });
    if (!is_one_name || !(before.empty() || is_one_of(before.back(), "=:,")) || is_one_of(char_at(before, 0), "%#/"))
        return {};
    return {{make_span(line_start(text, open), open + 1), ""}, {make_span(close, line_end(text, close)), ""}};
}

// "(3)", "[3]" or "(4.2)" at the end of the line, after a blank.
std::optional<Span> final_number(std::string_view text, std::size_t start) {
    const std::string_view line = rest_of_line(text, start);
    const std::size_t last = line.find_last_not_of(" \t");
    if (last == nowhere || !is_one_of(line[last], ")]")) return std::nullopt;
    const std::size_t open = line.find_last_not_of("0123456789.", last - 1);
    if (open == nowhere || open == 0 || line[open] != (line[last] == ')' ? '(' : '[') || !is_digit(line[open + 1]) ||
        !is_space(line[open - 1]))
        return std::nullopt;
    return make_span(start + open, start + last + 1);
}

// They are taken for the rules' numbers if they count up by ones, from line to line.
std::vector<TextEdit> without_final_numbers(std::string_view text, Problems& problems) {
    std::vector<TextEdit> edits;
    std::optional<std::uint32_t> last;
    for (std::size_t start = 0; start < text.size(); start = line_end(text, start) + 1) {
        const std::optional<Span> span = final_number(text, start);
        if (!span) continue;
        const std::string_view digits = slice(text, {span->begin + 1, span->end - 1});
        const auto number = parse_number(digits.substr(digits.rfind('.') + 1));
        if (!number || (last && *number != *last + 1)) return {};
        last = number;
        edits.push_back({*span, ""});
    }
    if (edits.size() < 2) return {};
    problems.warning(edits.front().span, "the numbers at the ends of the lines were passed over, as those of the rules",
                     "remove them, or quote their brackets if they are symbols", edits);
    return edits;
}

}  // namespace

std::vector<TextEdit> unwrap_bnf(std::string_view text, Problems& problems) {
    if (is_latex(text)) return without_latex(text);
    std::vector<TextEdit> edits = without_set_braces(text);
    return edits.empty() ? without_final_numbers(text, problems) : edits;
}

}  // namespace viable::notation
