#include "core/scan/code/code_names.hpp"

#include <algorithm>
#include <array>
#include <charconv>

#include "core/notation/common/lexical.hpp"
#include "core/support/utf8.hpp"

namespace viable::code {
namespace {

using notation::closing_bracket;

// Each list has a space on both sides of every name.
constexpr std::array<std::pair<Builtin, std::string_view>, 34> builtin_names{{
    {Builtin::begin, " BEGIN yybegin "},
    {Builtin::push_state, " yy_push_state "},
    {Builtin::pop_state, " yy_pop_state "},
    {Builtin::less, " yyless "},
    {Builtin::push_back, " yypushback "},
    {Builtin::more, " yymore "},
    {Builtin::set_line_start, " yy_set_bol "},
    {Builtin::terminate, " yyterminate "},
    {Builtin::input, " input yyinput "},
    {Builtin::unput, " unput yyunput "},
    {Builtin::fault, " yyerror YY_FATAL_ERROR LexerError exit abort "},
    {Builtin::unsupported, " REJECT yyreject yylex "},
    {Builtin::condition, " YY_START YYSTATE yystate "},
    {Builtin::top_state, " yy_top_state "},
    {Builtin::text, " yytext YYText yyget_text "},
    {Builtin::length, " yyleng YYLeng yylength yyget_leng "},
    {Builtin::character, " yycharat "},
    {Builtin::compare, " strcmp "},
    {Builtin::compare_caseless, " strcasecmp stricmp _stricmp "},
    {Builtin::compare_first, " strncmp memcmp "},
    {Builtin::equals, " equals "},
    {Builtin::length_of, " strlen length "},
    {Builtin::character_of, " charAt "},
    {Builtin::find_character, " strchr "},
    {Builtin::find_text, " strstr "},
    {Builtin::copy, " strdup pstrdup xstrdup _strdup g_strdup "},
    {Builtin::to_lower, " tolower "},
    {Builtin::to_upper, " toupper "},
    {Builtin::is_digit, " isdigit "},
    {Builtin::is_alpha, " isalpha "},
    {Builtin::is_alnum, " isalnum "},
    {Builtin::is_space, " isspace "},
    {Builtin::is_upper, " isupper "},
    {Builtin::is_lower, " islower "},
}};

void add_enumerators(const CodeTokens& tokens, std::size_t open, std::size_t close, Outline& outline) {
    std::int64_t next = 0;
    for (std::size_t at = open + 1; at < close; ++at) {
        if (tokens[at].kind != CodeToken::Kind::word || (at > open + 1 && tokens[at - 1].text != ",")) continue;
        if (at + 2 < close && tokens[at + 1].text == "=") next = literal_value(tokens[at + 2]).value_or(next);
        outline.enumerators[std::string(tokens[at].text)] = next++;
    }
}

// Whether an array starts so, if this follows its brackets.
bool holds_zeros(const CodeTokens& tokens, std::size_t at, std::size_t end) {
    if (at >= end || tokens[at].text == ",") return true;
    return at + 3 < end && tokens[at].text == "=" && tokens[at + 2].text == "0" && tokens[at + 3].text == "}";
}

// "static int a = 1, *b, c[4]", without its semicolon.
void add_variables(const CodeTokens& tokens, std::size_t begin, std::size_t end, Outline& outline) {
    bool is_foreign = false;
    bool is_constant = false;
    for (std::size_t at = begin; at < end; ++at) {
        const std::string_view text = tokens[at].text;
        is_foreign = is_foreign || text == "extern" || text == "typedef";
        is_constant = is_constant || text == "const" || text == "final" || text == "constexpr";
        if (notation::is_one_of(text[0], "([{")) at = closing_bracket(tokens, at);
        if (at >= end || at == begin || tokens[at].kind != CodeToken::Kind::word) continue;
        const std::string_view next = at + 1 < end ? tokens[at + 1].text : ",";
        if (next != "," && next != "=" && next != "[") continue;
        auto& value = outline.variables[std::string(text)];
        if (is_constant) outline.constants.emplace(text);
        if (next == "," && !is_foreign) value = 0;
        if (next == "[" && !is_foreign && holds_zeros(tokens, closing_bracket(tokens, at + 1) + 1, end)) value = 0;

        if (next != "=") continue;
        const bool is_negative = at + 2 < end && tokens[at + 2].text == "-";
        const std::size_t first = at + (is_negative ? 3 : 2);
        if (first < end && (first + 1 == end || tokens[first + 1].text == ",")) value = literal_value(tokens[first]);
        if (value && is_negative) value = -*value;
        for (; at < end && tokens[at].text != ","; ++at) {
            if (notation::is_one_of(tokens[at].text[0], "([{")) at = closing_bracket(tokens, at);
        }
    }
}

// The last word of each, before any default value.
std::vector<std::string_view> parameter_names(const CodeTokens& tokens, std::size_t open) {
    std::vector<std::string_view> names;
    const std::size_t close = closing_bracket(tokens, open);
    bool is_named = false;
    for (std::size_t at = open + 1; at < close; ++at) {
        if (at == open + 1 || tokens[at - 1].text == ",") {
            names.emplace_back();
            is_named = false;
        }
        is_named = is_named || tokens[at].text == "=";
        if (tokens[at].kind == CodeToken::Kind::word && !is_named) names.back() = tokens[at].text;
    }
    if (names == std::vector<std::string_view>{"void"}) names.clear();
    return names;
}

}  // namespace

Builtin builtin_named(std::string_view name) {
    const std::string key = ' ' + std::string(name) + ' ';
    for (const auto& [builtin, names] : builtin_names) {
        if (names.find(key) != std::string_view::npos) return builtin;
    }
    return Builtin::none;
}

bool is_builtin_value(std::string_view name) {
    return name == "yytext" || name == "yyleng" || name == "YY_START" || name == "YYSTATE" || name == "REJECT";
}

bool is_scanner_word(std::string_view name) {
    return name == "yyextra" || name == "yylval" || name == "BEGIN" || name == "yyerror" || is_builtin_value(name);
}

std::optional<std::int64_t> literal_value(const CodeToken& token) {
    std::string_view text = token.text;
    if (token.kind == CodeToken::Kind::character) {
        std::size_t at = 0;
        const std::string character = notation::unquoted(text);
        return character.empty() ? 0 : next_character(character, at);
    }
    if (text == "true" || text == "TRUE") return 1;
    if (text == "false" || text == "FALSE" || text == "NULL" || text == "null" || text == "nullptr" ||
        text == "YY_NULL")
        return 0;
    if (text == "EOF") return -1;
    if (token.kind != CodeToken::Kind::number) return std::nullopt;
    const int base = text.starts_with("0x") || text.starts_with("0X") ? 16 : text.starts_with('0') ? 8 : 10;
    text.remove_prefix(base == 16 ? 2 : 0);
    std::int64_t value = 0;
    const auto read = std::from_chars(text.data(), text.data() + text.size(), value, base);
    return read.ec == std::errc() ? std::optional(value) : std::nullopt;
}

void Outline::add(const CodeTokens& tokens) {
    std::size_t begin = 0;
    std::size_t parameters = 0;  // the first bracket of the present declaration; 0 if it has none
    bool has_value = false;
    bool is_enumeration = false;
    for (std::size_t at = 0; at < tokens.size(); ++at) {
        const std::string_view text = tokens[at].text;
        has_value = has_value || text == "=";
        is_enumeration = is_enumeration || text == "enum";
        bool ends = text == ";" || text == "}";
        if (text == ";" && (parameters == 0 || has_value)) add_variables(tokens, begin, at, *this);
        if (text == "(") {
            if (parameters == 0 && at > begin && !has_value) parameters = at;
            at = closing_bracket(tokens, at);
        } else if (text == "{" && (tokens[begin].text == "namespace" || (at > 0 && tokens[at - 1].text == "\"C\""))) {
            ends = true;
        } else if (text == "{") {
            const std::size_t close = closing_bracket(tokens, at);
            ends = parameters != 0 && !has_value;
            if (ends) {
                const auto first = tokens.begin() + static_cast<std::ptrdiff_t>(at);
                functions[tokens[parameters - 1].text].push_back(
                    {parameter_names(tokens, parameters),
                     {first + 1, first + static_cast<std::ptrdiff_t>(close - at)}});
            } else if (is_enumeration) {
                add_enumerators(tokens, at, close, *this);
            }
            at = close;
        }
        if (!ends) continue;
        begin = at + 1;
        parameters = 0;
        has_value = is_enumeration = false;
    }
}

}  // namespace viable::code
