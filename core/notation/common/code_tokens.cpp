#include "core/notation/common/code_tokens.hpp"

#include <array>

#include "core/notation/common/lexical.hpp"

namespace viable::notation {
namespace {

std::size_t code_sign_length(std::string_view text, std::size_t at) {
    constexpr std::array<std::string_view, 24> signs{"<<=", ">>=", "...", "->", "++", "--", "<<", ">>",
                                                     "<=",  ">=",  "==",  "!=", "&&", "||", "+=", "-=",
                                                     "*=",  "/=",  "%=",  "&=", "|=", "^=", "::", "##"};
    for (const std::string_view sign : signs) {
        if (text_at(text, at, sign)) return sign.size();
    }
    return 1;
}

std::size_t directive_end(std::string_view text, std::size_t at) {
    while (!at_line_end(text, at)) at = text[at] == '\\' ? at + 2 : std::max(at + 1, skip_code_literal(text, at));
    return std::min(at, text.size());
}

}  // namespace

std::vector<CodeToken> code_tokens(std::string_view text, Span part) {
    using Kind = CodeToken::Kind;
    text = text.substr(0, part.end);
    std::vector<CodeToken> tokens;
    for (std::size_t at = part.begin; (at = skip_space_and_comments(text, at)) < text.size();) {
        const auto add = [&](Kind kind, std::size_t end) {
            tokens.push_back({kind, text.substr(at, end - at), static_cast<std::uint32_t>(at)});
            at = end;
        };
        const char c = text[at];
        if (text_at(text, at, "/*")) break;  // never closed
        if (c == '\\') {
            ++at;
        } else if (c == '#' && begins_line(text, at) && (at < 2 || !text_at(text, line_start(text, at) - 2, "\\"))) {
            add(Kind::directive, directive_end(text, at));
        } else if (is_word(c) || c == '$') {
            add(is_digit(c) ? Kind::number : Kind::word, skip_while(text, at + 1, is_word));
        } else if (const std::size_t end = is_quote(c) ? skip_code_literal(text, at) : at; end > at) {
            add(c == '"' ? Kind::string : Kind::character, end);
        } else {
            add(Kind::sign, at + code_sign_length(text, at));
        }
    }
    return tokens;
}

std::size_t closing_bracket(const std::vector<CodeToken>& tokens, std::size_t open) {
    std::size_t depth = 0;
    for (std::size_t at = open; at < tokens.size(); ++at) {
        if (tokens[at].kind != CodeToken::Kind::sign) continue;
        if (is_one_of(tokens[at].text[0], "([{")) ++depth;
        if (is_one_of(tokens[at].text[0], ")]}") && --depth == 0) return at;
    }
    return tokens.size();
}

}  // namespace viable::notation
