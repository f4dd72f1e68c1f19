#include "core/notation/yacc/lexer.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "core/notation/common/lexical.hpp"

namespace viable::notation {
namespace {

std::size_t yacc_name_end(std::string_view text, std::size_t at) {
    using namespace character_class;
    return skip_while(text, at, [](char c) { return has(c, letter | digit | joiner); });
}

}  // namespace

YaccToken YaccLexer::take(Kind kind, std::size_t end) {
    return {kind, make_span(std::exchange(at_, end), end)};
}

YaccToken YaccLexer::take_closed(Kind kind, std::size_t end, std::string_view what, std::string_view closer) {
    if (end == nowhere) problems_->never_closed(at_, what, closer);
    return take(kind, end);
}

YaccToken YaccLexer::next() {
    for (;;) {
        at_ = skip_while(text_, at_, [](char c) { return is_space(c); });
        if (at_ >= text_.size()) return take(Kind::end, at_);
        const char c = text_[at_];
        if (is_letter(c) || c == '.') return name();
        switch (c) {
            case '|': return take(Kind::bar, at_ + 1);
            case ';': return take(Kind::semicolon, at_ + 1);
            case '\'':
            case '"': return literal();
            case '%': return percent();
            case '{': return take_closed(Kind::code, code_end(text_, at_, nested_comments_), "block of code", "}");
            case '<':
                if (const std::size_t end = tag_end(); end != nowhere) return take(Kind::tag, end);
                break;
            case '[':
                if (const std::size_t end = reference_end(at_); end != nowhere) return take(Kind::reference, end);
                break;
            case ',': ++at_; continue;
            case '#':
                if (!text_at(text_, at_, "#line ")) break;
                at_ = line_end(text_, at_);
                continue;
            case '/':
                if (const std::size_t end = skip_space_and_comments(text_, at_); end != at_) {
                    at_ = end;
                    continue;
                }
                if (text_at(text_, at_, "/*")) return take_closed(Kind::end, nowhere, "comment", "*/");
                break;
            default:
                if (is_digit(c)) return take(Kind::number, skip_while(text_, at_, is_word));
        }
        return take(Kind::other, at_ + 1);
    }
}

YaccToken YaccLexer::name() {
    if (text_[at_] == '_' && text_at(text_, at_, "_(\"")) {
        at_ += 2;
        const YaccToken token = literal();
        if (char_at(text_, at_) == ')') ++at_;
        return token;
    }
    YaccToken token = take(Kind::name, yacc_name_end(text_, at_));
    std::size_t ahead = skip_while(text_, at_, [](char c) { return is_space(c); });
    if (char_at(text_, ahead) == '/') ahead = skip_space_and_comments(text_, ahead);
    at_ = ahead;
    if (char_at(text_, ahead) == '[') ahead = skip_space_and_comments(text_, reference_end(ahead));
    if (char_at(text_, ahead) == ':') {
        token.kind = Kind::left_side;
        at_ = ahead + 1;
    }
    return token;
}

YaccToken YaccLexer::literal() {
    const char quote = text_[at_];
    if (const std::size_t end = quoted_end(text_, at_); end != nowhere) {
        return take(quote == '"' ? Kind::string : Kind::character, end);
    }
    const std::size_t end = skip_while(text_, at_, [](char c) { return !is_space(c); });
    problems_->syntax(make_span(at_, end), "this quote is not closed on its line", fmt::format("end it with {}", quote),
                      {{make_span(end, end), std::string(1, quote)}});
    return take(Kind::other, end);
}

YaccToken YaccLexer::percent() {
    const char second = char_at(text_, at_ + 1);
    if (second == '%') return take(Kind::section, at_ + 2);
    if (second == '{') return take_closed(Kind::prologue, prologue_end(), "prologue", "%}");
    if (const std::size_t brace = skip_while(text_, at_ + 2, is_space); second == '?' && char_at(text_, brace) == '{') {
        return take_closed(Kind::code, code_end(text_, brace, nested_comments_), "predicate", "}");
    }
    return is_letter(second) ? take(Kind::directive, yacc_name_end(text_, at_ + 1)) : take(Kind::other, at_ + 1);
}

std::size_t YaccLexer::tag_end() const {
    constexpr std::size_t longest_tag = 2000;
    std::size_t depth = 0;
    for (std::size_t at = at_; at < std::min(text_.size(), at_ + longest_tag) && text_[at] != ';'; ++at) {
        if (text_[at] == '<') ++depth;
        if (text_[at] == '>' && text_[at - 1] != '-' && --depth == 0) return at + 1;
    }
    return nowhere;
}

std::size_t YaccLexer::prologue_end() const {
    for (std::size_t at = at_ + 2; at < text_.size();) {
        if (text_[at] == '%' && char_at(text_, at + 1) == '}') return at + 2;
        at = std::max(at + 1, skip_code_literal(text_, at, nested_comments_));
    }
    return nowhere;
}

std::size_t YaccLexer::reference_end(std::size_t at) const {
    const std::size_t first = skip_space_and_comments(text_, at + 1);
    const std::size_t last = yacc_name_end(text_, first);
    const std::size_t closer = skip_space_and_comments(text_, last);
    return last > first && char_at(text_, closer) == ']' ? closer + 1 : nowhere;
}

}  // namespace viable::notation
