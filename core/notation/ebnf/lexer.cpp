#include "core/notation/ebnf/lexer.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "core/notation/common/lexical.hpp"
#include "core/notation/common/line_directives.hpp"
#include "core/notation/common/textbook.hpp"
#include "core/notation/ebnf/classes.hpp"
#include "core/support/text.hpp"

namespace viable::notation {
namespace {

// The reader knows better which bars part whole alternatives, and which numbers are terminals.
SyntaxKind usual_kind(const EbnfToken& token) {
    using enum EbnfToken::Kind;
    switch (token.kind) {
        case left_side: return SyntaxKind::left_side;
        case name:
        case special: return SyntaxKind::symbol;
        case literal: return SyntaxKind::literal;
        case characters: return SyntaxKind::pattern;
        case number: return SyntaxKind::number;
        case defines: return SyntaxKind::arrow;
        case sign: return token.text == ";" ? SyntaxKind::terminator : SyntaxKind::punctuation;
        default: return SyntaxKind::keyword;
    }
}

class EbnfLexer {
public:
    EbnfLexer(std::string_view text, Problems& problems, SyntaxBuilder& syntax)
        : text_(text), problems_(&problems), syntax_(&syntax) {}

    EbnfTokens run() {
        survey();
        while (at_ = skip_while(text_, at_, is_space), at_ < text_.size()) {
            if (!pass_remark()) read_token();
        }
        join_names();
        join_names_without_rules();
        for (const EbnfToken& token : tokens()) syntax_->mark(token.span, usual_kind(token));
        return std::move(found_);
    }

private:
    using Kind = EbnfToken::Kind;

    bool sees(std::string_view sign) const { return text_at(text_, at_, sign); }
    std::vector<EbnfToken>& tokens() { return found_.tokens; }
    bool is_last(std::size_t back, std::string_view sign) {
        return tokens().size() >= back && tokens().end()[-back].kind == Kind::sign &&
               tokens().end()[-back].text == sign;
    }
    void add(Kind kind, std::size_t end, std::string text = {}, CharacterSet characters = {}) {
        problems_->limit(tokens().size() + 1, 4'000'000, "words and signs", make_span(at_, end));
        tokens().push_back({kind, make_span(at_, end), std::move(text), std::move(characters)});
        at_ = end;
    }
    std::size_t name_end(std::size_t at) const {
        while (at < text_.size() && arrow_end(text_, at) == at && !text_at(text_, at, "…") &&
               (is_word(text_[at]) || (text_[at] == '-' && is_word(char_at(text_, at + 1))))) {
            ++at;
        }
        // A prime, unless the quote opens a terminal.
        const std::size_t primed = skip_while(text_, at, [](char c) { return c == '\''; });
        const bool before_sign = is_one_of(char_at(text_, primed), ",;.)]}|*+?") && char_at(text_, primed + 1) != '\'';
        const bool ends = before_sign || at_line_end(text_, primed) || is_space(text_[primed]) ||
                          loose_literal_end(text_, at) == nowhere;
        return ends ? primed : at;
    }

    // Finds what "[word]" needs: the names with rules, and whether the text is in the W3C style.
    void survey() {
        for (std::size_t line = 0; line < text_.size(); line = line_end(text_, line) + 1) {
            const std::size_t begin = skip_blanks(text_, past_rule_number(skip_blanks(text_, line)));
            const std::size_t end = name_end(begin);
            if (end == begin) continue;
            const std::size_t sign = skip_while(text_, end, is_space);
            if (arrow_end(text_, sign) > sign || char_at(text_, sign) == '=')
                left_sides_.insert(text_.substr(begin, end - begin));
        }
        const auto holds = [&](std::string_view part) { return text_.find(part) != nowhere; };
        const bool has_classes = holds("#x") || holds("[^") || holds("a-z") || holds("0-9") || holds("A-Z") ||
                                 holds("]?") || holds("]+") || holds("]*");
        w3c_ = holds("::=") && (has_classes || holds(")?")) && !holds(" { ") && !holds(" [ ");
    }

    // "[12]" or "12." at the start of a line.
    std::size_t past_rule_number(std::size_t at) const {
        const std::size_t first = at + (char_at(text_, at) == '[' ? 1 : 0);
        if (!is_digit(char_at(text_, first))) return at;
        const std::size_t end = skip_while(text_, first, is_word);
        return is_one_of(char_at(text_, end), first > at ? "]" : ".)") && is_space(char_at(text_, end + 1)) ? end + 1
                                                                                                            : at;
    }

    bool pass_to(std::size_t end) {
        at_ = end;
        return true;
    }
    bool pass_comment(std::string_view closer) {
        const std::size_t end = past(text_, at_ + 2, closer);
        if (end == nowhere) problems_->never_closed(at_, "comment", closer);
        return pass_to(end == nowhere ? line_end(text_, at_) : end);
    }
    bool pass_nested_comment() {
        std::size_t depth = 0;
        for (std::size_t at = at_; at < text_.size(); ++at) {
            if (text_at(text_, at, "(*")) {
                ++depth;
                ++at;
            } else if (text_at(text_, at, "*)")) {
                if (--depth == 0) return pass_to(at + 2);
                ++at;
            }
        }
        return pass_comment("*)");
    }

    bool pass_remark() {
        if (sees("(*")) return pass_nested_comment();
        if (sees("/*")) return pass_comment("*/");
        std::size_t code = at_;
        if (sees("//") || (sees("#") && !read_code_point(text_, code))) return pass_to(line_end(text_, at_));
        if (sees("[")) {
            const std::string start = ascii_lower(text_.substr(skip_blanks(text_, at_ + 1), 4));
            if (start == "wfc:" || start.starts_with("vc:")) {
                const std::size_t close = text_.find_first_of("[]", at_ + 1);
                if (char_at(text_, close) == ']') return pass_to(close + 1);
            }
        }
        if (!begins_line(text_, at_)) return false;
        if (is_line_directive(text_, at_)) {
            found_.directives.push_back(at_);
            return pass_to(line_end(text_, at_));
        }
        const std::size_t end = past_rule_number(at_);
        return end > at_ && pass_to(end);
    }

    void read_token() {
        const char c = text_[at_];
        std::size_t end = at_;
        if (const auto code = read_code_point(text_, end)) return add_characters(end, {{*code, *code}});
        if (is_quote(c)) return read_literal();
        if (c == '`' && read_raw_literal()) return;
        if (c == '[' && read_class()) return;
        if (c == '?' && read_special()) return;
        for (const auto& [written, meant] :
             {std::pair{"(/", "["}, {"/)", "]"}, {"(:", "{"}, {":)", "}"}, {"...", "…"}, {"..", "…"}, {"…", "…"}}) {
            if (sees(written)) return add(Kind::sign, at_ + std::string_view(written).size(), meant);
        }
        if (end = arrow_end(text_, at_); end > at_ || c == '=') return add_defines(std::max(end, at_ + 1));
        if (end = angle_name_end(text_, at_); end != nowhere)
            return add(Kind::name, end, tidy_name(text_.substr(at_, end - at_)));
        if (is_word(c) || c == '%' || sees("$end")) return read_word();
        if (is_one_of(c, "()[]{}|,;?*+-./!"))
            return add(Kind::sign, at_ + 1, {c == '.' ? ';' : c == '/' || c == '!' ? '|' : c});
        const Span span = syntax_->mark(make_span(at_, at_ + 1), SyntaxKind::punctuation);
        problems_->syntax(span, fmt::format("{} has no meaning in EBNF", c), "if it is a terminal, quote it",
                          {{span, in_quotes({&c, 1}, '"')}});
        ++at_;
    }

    void read_word() {
        const std::size_t end = name_end(at_ + 1);
        const std::string word(text_.substr(at_, end - at_));
        const bool count = parse_number(word) && char_at(text_, skip_blanks(text_, end)) == '*';
        const bool empty = is_empty_sign(word) && !left_sides_.contains(word);
        add(word == "%prec" ? Kind::precedence : empty ? Kind::empty : count ? Kind::number : Kind::name, end, word);
    }

    void read_literal() {
        const std::size_t end = loose_literal_end(text_, at_);
        if (end == nowhere) {
            problems_->syntax(make_span(at_, line_end(text_, at_)), "this quote is not closed on its line",
                              fmt::format("end it with {}", text_[at_]));
            return add(Kind::empty, line_end(text_, at_));
        }
        std::string value = loose_literal_text(text_.substr(at_, end - at_));
        const Kind kind = value.empty() ? Kind::empty : Kind::literal;
        add(kind, end, std::move(value));
        join_range();
    }

    // Go's specification has them. They have no escapes.
    bool read_raw_literal() {
        const std::size_t close = skip_while(text_, at_ + 1, [](char c) { return c != '`' && c != '\n'; });
        if (char_at(text_, close) != '`' || close == at_ + 1) return false;
        add(Kind::literal, close + 1, std::string(text_.substr(at_ + 1, close - at_ - 1)));
        join_range();
        return true;
    }

    void add_characters(std::size_t end, CharacterSet characters) {
        if (characters.empty())
            problems_->syntax(make_span(at_, end), "this class holds no character, or a range from high to low",
                              "put the lower end of a range first");
        add(Kind::characters, end, std::string(text_.substr(at_, end - at_)), std::move(characters));
        join_range();
    }

    static std::optional<char32_t> character_of(const EbnfToken& token) {
        if (token.kind == Kind::literal) return only_character(token.text);
        const bool single = token.characters.size() == 1 && token.characters[0].first == token.characters[0].last;
        return single ? std::optional(token.characters[0].first) : std::nullopt;
    }

    // "a".."z", "a" | ... | "z", or "a"-"z"
    void join_range() {
        const bool listed = is_last(2, "|") && is_last(3, "…") && is_last(4, "|");
        const std::size_t length = listed ? 5 : 3;
        if (tokens().size() < length || !(listed || is_last(2, "…") || is_last(2, "-"))) return;
        const auto first = character_of(tokens().end()[-length]);
        const auto last = character_of(tokens().back());
        if (!first || !last || *first >= *last) return;
        const Span span{tokens().end()[-length].span.begin, tokens().back().span.end};
        if (const Span minus = tokens().end()[-2].span; is_last(2, "-") && is_space(text_[minus.end])) {
            problems_->doubt(span, "this was read as a range of characters", {"write .. for a range", {{minus, ".."}}},
                             {"an exception would remove nothing, so leave it out",
                              {{{tokens().end()[-3].span.end, span.end}, ""}}});
        }
        tokens().resize(tokens().size() - length);
        const CharacterSet range{{*first, *last}};
        tokens().push_back({Kind::characters, span, bracket_pattern(range), range});
    }

    bool read_class() {
        // A class holds a bracket at most once, so nested options are not read again and again.
        const auto next_stop = [&](std::size_t at) {
            return skip_while(text_, at + 1, [](char c) { return c != '[' && c != ']' && c != '\n'; });
        };
        std::size_t close = next_stop(at_);
        if (char_at(text_, close) == '[') close = next_stop(close);
        if (char_at(text_, close) != ']') return false;
        const std::string_view inner = slice(text_, make_span(at_ + 1, close));
        const Bracket kind = classify_bracket(inner);
        if (kind == Bracket::option || left_sides_.contains(inner)) return false;
        const std::size_t end = close + 1;
        if (kind == Bracket::unclear) {
            const bool is_both_cases = inner.size() == 2 && inner[0] != inner[1] &&
                                       ascii_lower(inner.substr(0, 1)) == ascii_lower(inner.substr(1));
            if (is_quote(inner.back()) ? char_at(text_, end) == inner.back() : !w3c_ && !is_both_cases) return false;
            if (inner.size() > 2 || (!w3c_ && is_both_cases)) {
                problems_->warning(make_span(at_, end), "this was read as a class of characters",
                                   fmt::format("write {}? for an option", inner),
                                   {{make_span(at_, end), fmt::format("{}?", inner)}});
            }
        }
        add_characters(end, class_members(inner));
        return true;
    }

    // "? any text ?" where an operand must come, or between blanks.
    bool read_special() {
        const bool after_operand = !tokens().empty() && tokens().back().kind != Kind::defines &&
                                   (tokens().back().kind != Kind::sign || is_one_of(tokens().back().text[0], ")]}*+?"));
        if (after_operand) return false;
        // It may go over lines, but not on into the next rule.
        const std::size_t close = skip_while(text_, at_ + 1, [](char c) { return c != '?'; });
        const std::string_view inner = text_.substr(at_ + 1, close - at_ - 1);
        if (close == text_.size() || (inner.find('\n') != nowhere && inner.find_first_of("=;") != nowhere))
            return false;
        std::string name;
        for (const char c : text_.substr(at_, close + 1 - at_)) {
            if (inner.find('\n') == nowhere || !is_space(c) || name.back() != ' ') name += c == '\n' ? ' ' : c;
        }
        add(Kind::special, close + 1, std::move(name));
        return true;
    }

    // The left side is the names before the sign, if they start a line or follow a terminator; else the last name.
    void add_defines(std::size_t end) {
        std::size_t first = tokens().size();
        const auto starts_line = [&](std::size_t i) {
            return i == 0 || slice(text_, {tokens()[i - 1].span.end, tokens()[i].span.begin}).find('\n') != nowhere;
        };
        while (first > 0 && tokens()[first - 1].kind == Kind::name && (first == tokens().size() || !starts_line(first)))
            --first;
        if (first == tokens().size()) {
            const Span span = syntax_->mark(make_span(std::exchange(at_, end), end), SyntaxKind::punctuation);
            return problems_->syntax(span, fmt::format("no name stands before this {}", slice(text_, span)),
                                     "if it is a terminal, quote it", {{span, in_quotes(slice(text_, span), '"')}});
        }
        if (!starts_line(first) && tokens()[first - 1].text != ";") first = tokens().size() - 1;
        problems_->limit(tokens().size() - first, 32, "words in one name", tokens()[first].span);
        const bool several_words = first + 1 < tokens().size();
        merge_names(tokens(), first, tokens().size());
        tokens().resize(first + 1);
        tokens().back().kind = Kind::left_side;
        if (several_words) long_names_.insert(tokens().back().text);
        add(Kind::defines, end);
    }

    static void merge_names(std::vector<EbnfToken>& list, std::size_t first, std::size_t last) {
        for (std::size_t i = first + 1; i < last; ++i) list[first].text += ' ' + list[i].text;
        list[first].span.end = list[last - 1].span.end;
    }

    // ISO names may hold spaces: words that together have a rule are one name.
    void join_names() {
        if (long_names_.empty()) return;
        std::vector<EbnfToken> joined;
        for (std::size_t i = 0; i < tokens().size();) {
            std::size_t end = i + 1;
            std::string name;
            for (std::size_t j = i; j < tokens().size() && tokens()[j].kind == Kind::name; ++j) {
                name += (j > i ? " " : "") + tokens()[j].text;
                const auto candidate = long_names_.lower_bound(name);
                if (candidate == long_names_.end() || !candidate->starts_with(name)) break;
                if (*candidate == name) end = j + 1;
            }
            merge_names(tokens(), i, end);
            joined.push_back(std::move(tokens()[i]));
            i = end;
        }
        tokens() = std::move(joined);
    }

    // Where commas part all other operands, words with only blanks between them are one name, as in ISO's style.
    void join_names_without_rules() {
        const auto is_sign = [](const EbnfToken& token, std::string_view signs) {
            return token.kind == Kind::sign && is_one_of(token.text[0], signs);
        };
        const auto is_plain = [](const EbnfToken& token) {
            return token.kind == Kind::name || token.kind == Kind::literal || token.kind == Kind::characters ||
                   token.kind == Kind::special;
        };
        std::set<std::string_view> defined;
        for (const EbnfToken& token : tokens()) {
            if (token.kind == Kind::left_side) defined.insert(token.text);
        }
        const auto is_loose = [&](const EbnfToken& token) {
            return token.kind == Kind::name && token.text[0] != '<' && !defined.contains(token.text);
        };
        const std::size_t first_rule =
            std::ranges::find(tokens(), Kind::left_side, &EbnfToken::kind) - tokens().begin();
        std::vector<bool> continues(tokens().size());
        for (std::size_t at = first_rule + 1; at < tokens().size(); ++at) {
            const EbnfToken& before = tokens()[at - 1];
            if (!(is_plain(before) || is_sign(before, ")]}")) ||
                !(is_plain(tokens()[at]) || is_sign(tokens()[at], "([{")))
                continue;
            if (!is_loose(before) || !is_loose(tokens()[at])) return;
            continues[at] = true;
        }
        if (std::ranges::count(continues, true) == 0 ||
            std::ranges::none_of(tokens(), [&](const EbnfToken& token) { return is_sign(token, ","); }))
            return;
        std::vector<EbnfToken> joined;
        for (std::size_t first = 0, end = 1; first < tokens().size(); first = end++) {
            while (end < tokens().size() && continues[end]) ++end;
            std::vector<TextEdit> commas;
            for (std::size_t at = first; at + 1 < end; ++at)
                commas.push_back({{tokens()[at].span.end, tokens()[at].span.end}, ","});
            merge_names(tokens(), first, end);
            const EbnfToken& name = joined.emplace_back(std::move(tokens()[first]));
            if (!commas.empty()) {
                problems_->doubt(
                    name.span, fmt::format("{} was read as one terminal", cited(name.text)),
                    {"put it between question marks, or write its rule", {{name.span, "? " + name.text + " ?"}}},
                    {"put commas between the words if each is a symbol", std::move(commas)});
            }
        }
        tokens() = std::move(joined);
    }

    std::string_view text_;
    Problems* problems_;
    SyntaxBuilder* syntax_;
    EbnfTokens found_;
    std::size_t at_ = 0;
    std::set<std::string_view> left_sides_;
    std::set<std::string> long_names_;
    bool w3c_ = false;
};

}  // namespace

EbnfTokens scan_ebnf(std::string_view text, Problems& problems, SyntaxBuilder& syntax) {
    return EbnfLexer(text, problems, syntax).run();
}

}  // namespace viable::notation
