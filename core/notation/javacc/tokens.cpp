#include "core/notation/javacc/tokens.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/notation/common/code_tokens.hpp"
#include "core/support/character_set.hpp"
#include "core/support/unicode.hpp"
#include "core/support/utf8.hpp"

namespace viable::notation {

namespace {

// The lexical state of the last "SwitchTo(STATE);" that no condition guards; empty if there is none.
std::string state_switched_to(std::string_view text, Span action) {
    const std::vector<CodeToken> tokens = code_tokens(text, action);
    std::string state;
    for (std::size_t at = 1; at + 3 < tokens.size(); ++at) {
        if (tokens[at].text == "{") at = closing_bracket(tokens, at);
        if (at + 3 >= tokens.size() || tokens[at].text != "SwitchTo" || !is_one_of(tokens[at - 1].text[0], ";{}"))
            continue;
        const CodeToken& name = tokens[std::min(closing_bracket(tokens, at + 1), tokens.size() - 1) - 1];
        // A name in lower case is a variable.
        if (name.kind == CodeToken::Kind::word && is_upper(name.text[0])) state = name.text;
    }
    return state;
}

}  // namespace

void JavaccTokens::count_pattern_bytes(std::size_t count, Span span) {
    builder_->problems().limit(pattern_bytes_ += count, 32'000'000, "bytes of token patterns", span);
}

bool JavaccTokens::sees_section() const {
    const std::string_view word = in_->word();
    const bool keyword = word == "TOKEN" || word == "SKIP" || word == "MORE" || word == "SPECIAL_TOKEN";
    return in_->sees("<") || (keyword && is_one_of(char_at(in_->text(), in_->after_word()), ":["));
}

void JavaccTokens::read_section() {
    has_sections_ = true;
    TokenPattern model{.ignore_case = ignore_case};
    if (in_->take("<")) {
        do {
            if (!in_->take("*")) in_->expect_word("a lexical state");
            model.states.emplace_back(in_->last_text());
            builder_->problems().limit(model.states.size(), 1'000, "lexical states in one list", in_->last());
        } while (in_->take(","));
        in_->expect(">", "after the lexical states");
    }
    if (!sees_section() || in_->sees("<")) in_->fail("TOKEN, SKIP, MORE or SPECIAL_TOKEN");
    using enum TokenPattern::Kind;
    model.kind = in_->word() == "TOKEN" ? token : in_->word() == "MORE" ? more : skip;
    in_->take_word(in_->word());
    if (in_->take("[")) {
        if (!in_->take_word("IGNORE_CASE")) in_->fail("IGNORE_CASE");
        in_->expect("]", "after IGNORE_CASE");
        model.ignore_case = true;
    }
    in_->expect(":", "after the kind of token");
    in_->expect("{", "before the tokens");
    do {
        Definition definition = read_expression();
        model.span = definition.pattern.span;
        definition.pattern = model;
        for (const std::string& state : model.states) count_pattern_bytes(state.size(), model.span);
        if (in_->sees("{")) definition.pattern.next_state = state_switched_to(in_->text(), in_->take_code());
        if (in_->take(":")) definition.pattern.next_state = slice(in_->text(), in_->expect_word("a lexical state"));
        // "<EOF>" or a bare reference only attaches an action.
        if (!definition.pieces.empty()) add(std::move(definition));
    } while (in_->take("|"));
    in_->expect("}", "after the tokens");
}

JavaccTokens::Definition JavaccTokens::read_expression() {
    Definition definition;
    const std::size_t begin = in_->offset();
    if (in_->take("<")) {
        definition.is_private = in_->take("#");
        if (!in_->word().empty()) {
            definition.name_span = in_->expect_word("a name", SyntaxKind::symbol);
            definition.name = in_->last_text();
        }
        if (definition.name.empty() || in_->take(":")) read_pieces(definition);
        in_->expect(">", "at the end of the regular expression");
    } else {
        definition.literal_span = in_->expect_string("a string or <");
        definition.literal = unquoted(in_->last_text());
        definition.pieces.push_back({literal_pattern(definition.literal)});
    }
    if (!definition.literal.empty()) syntax_->mark(definition.literal_span, SyntaxKind::literal);
    definition.pattern.span = make_span(begin, in_->last().end);
    return definition;
}

void JavaccTokens::read_pieces(Definition& definition) {
    const std::size_t begin = in_->offset();
    std::size_t depth = 0;
    while (depth > 0 || !in_->sees(">")) {
        builder_->problems().limit(++piece_count_, 2'000'000, "parts of regular expressions", in_->last());
        if (in_->sees("\"")) {
            definition.literal_span = in_->expect_string("a string");
            definition.pieces.push_back({literal_pattern(unquoted(in_->last_text()))});
        } else if (in_->take("<")) {
            const Span name = in_->expect_word("the name of a regular expression");
            definition.pieces.push_back({std::string(in_->last_text()), name});
            in_->expect(">", "after the name");
        } else if (in_->sees("[") || in_->sees("~")) {
            definition.pieces.push_back({read_character_list()});
        } else if (in_->take("(") || in_->take("|")) {
            if (in_->last_text() == "(") builder_->problems().limit_nesting(++depth, in_->last());
            definition.pieces.push_back({std::string(in_->last_text())});
        } else if (depth > 0 && in_->take(")")) {
            --depth;
            std::string closer = ")";
            if (in_->take("*") || in_->take("+") || in_->take("?")) closer += in_->last_text();
            if (closer.size() == 1 && in_->take("{")) {
                for (closer += '{'; is_digit(in_->peek()) || in_->sees(","); closer += in_->last_text())
                    in_->take_any();
                in_->expect("}", "after the count");
                closer += '}';
            }
            definition.pieces.push_back({closer});
        } else {
            in_->fail(depth > 0 ? "a part of a regular expression, or )" : "a part of a regular expression, or >");
        }
    }
    if (definition.pieces.empty()) in_->fail("a regular expression");
    syntax_->mark(make_span(begin, in_->last().end), SyntaxKind::pattern);
    if (definition.pieces.size() == 1 && !definition.literal_span.empty())
        definition.literal = unquoted(slice(in_->text(), definition.literal_span));
}

char32_t JavaccTokens::read_character() {
    const Span span = in_->expect_string("a character in double quotes");
    // Java's ranges may end in half of a surrogate pair, which no text can hold.
    if (const std::string_view written = in_->last_text(); written.size() == 8 && written.starts_with("\"\\u")) {
        if (const auto code = parse_number("0x" + std::string(written.substr(3, 4)))) return *code;
    }
    const std::string text = unquoted(in_->last_text());
    if (count_characters(text) != 1)
        builder_->problems().syntax(span, "a string in a character list must be one character");
    std::size_t at = 0;
    return text.empty() ? 0 : next_character(text, at);
}

std::string JavaccTokens::read_character_list() {
    const bool negated = in_->take("~");
    in_->expect("[", "after ~");
    CharacterSet ranges;
    while (!in_->take("]")) {
        if (!ranges.empty()) in_->expect(",", "between the characters");
        const char32_t first = read_character();
        const std::size_t begin = in_->last().begin;
        const char32_t last = in_->take("-") ? read_character() : first;
        if (last < first)
            builder_->problems().syntax(make_span(begin, in_->last().end), "this range runs from high to low",
                                        "put its lower end first");
        ranges.push_back({first, std::max(first, last)});
    }
    ranges = normalised(std::move(ranges));
    return bracket_pattern(negated ? complement(ranges) : ranges);
}

DraftSymbolId JavaccTokens::add(Definition definition) {
    TokenPattern& pattern = definition.pattern;
    builder_->problems().limit_patterns(definitions_.size() + 1, pattern.span);
    if (!definition.name.empty() && !named_.try_emplace(definition.name, definitions_.size()).second) {
        builder_->problems().syntax(definition.name_span, cited(definition.name) + " is defined twice",
                                    "rename one of the two");
    }
    if (pattern.kind == TokenPattern::Kind::token && !definition.is_private) {
        const std::string_view string = slice(in_->text(), definition.literal_span);
        const std::string name = !definition.name.empty()      ? '<' + definition.name + '>'
                                 : !definition.literal.empty() ? std::string(string)
                                                               : fmt::format("<token {}>", definitions_.size() + 1);
        pattern.terminal = builder_->declare(name, definition.name.empty() ? pattern.span : definition.name_span);
        if (!definition.literal.empty()) {
            (*builder_)[pattern.terminal].literal = definition.literal;
            if (!definition.name.empty()) (*builder_)[pattern.terminal].alias = string;
            const auto is_default = [](const std::string& state) { return state == "DEFAULT" || state == "*"; };
            if (pattern.states.empty() || std::any_of(pattern.states.begin(), pattern.states.end(), is_default)) {
                exact_strings_.try_emplace(definition.literal, pattern.terminal);
                if (pattern.ignore_case)
                    caseless_strings_.try_emplace(case_folded(definition.literal), pattern.terminal);
            }
        }
    }
    definitions_.push_back(std::move(definition));
    return definitions_.back().pattern.terminal;
}

DraftSymbolId JavaccTokens::read_use() {
    Definition definition = read_expression();
    const Span span = definition.pattern.span;
    if (definition.pieces.empty()) {
        const std::string name = '<' + definition.name + '>';
        const auto known = named_.find(definition.name);
        const bool no_token = known != named_.end() && !definitions_[known->second].pattern.terminal.valid();
        if (no_token)
            builder_->problems().syntax(span, name + " never reaches the parser", "define it under TOKEN, without #");
        return no_token || own_scanner || name == "<EOF>" ? builder_->declare(name, span)
                                                          : builder_->symbol(name, span);
    }
    if (definition.name.empty() && !definition.literal.empty()) {
        if (const auto found = exact_strings_.find(definition.literal); found != exact_strings_.end())
            return found->second;
        if (const auto found = caseless_strings_.find(case_folded(definition.literal));
            found != caseless_strings_.end())
            return found->second;
    }
    definition.pattern.ignore_case = ignore_case;
    definition.is_private = false;
    return add(std::move(definition));
}

// Depth first, on a stack of its own. Progress is 1 while a definition is open, and 2 once it has its pattern.
void JavaccTokens::resolve(std::size_t first, std::vector<char>& progress) {
    Problems& problems = builder_->problems();
    progress[first] = 1;
    for (std::vector<std::pair<std::size_t, std::size_t>> stack{{first, 0}}; !stack.empty();) {
        auto& [number, at] = stack.back();
        Definition& definition = definitions_[number];
        if (at == definition.pieces.size()) {
            progress[number] = 2;
            stack.pop_back();
            continue;
        }
        const Piece& piece = definition.pieces[at];
        const auto target = named_.find(piece.text);
        if (piece.reference.empty()) {
            definition.pattern.pattern += piece.text;
        } else if (target == named_.end()) {
            std::vector<std::string_view> names;
            for (const auto& named : named_) names.push_back(named.first);
            problems.undefined(piece.text, {piece.reference}, names, "define it in a token section");
        } else if (progress[target->second] == 1) {
            problems.syntax(piece.reference, cited(piece.text) + " is defined in terms of itself",
                            "use ( )* or a production instead");
        } else if (progress[target->second] == 0) {
            progress[target->second] = 1;
            stack.emplace_back(target->second, 0);
            continue;
        } else {
            const std::string& inner = definitions_[target->second].pattern.pattern;
            count_pattern_bytes(inner.size(), piece.reference);
            definition.pattern.pattern += '(' + inner + ')';
        }
        ++at;
    }
}

void JavaccTokens::finish() {
    std::vector<char> progress(definitions_.size(), 0);
    for (std::size_t i = 0; i < definitions_.size(); ++i) {
        if (progress[i] == 0) resolve(i, progress);
    }
    if (own_scanner) return;
    std::vector<TokenPattern>& patterns = builder_->draft().patterns;
    for (Definition& definition : definitions_) {
        if (!definition.is_private) patterns.push_back(std::move(definition.pattern));
    }
    std::stable_sort(patterns.begin(), patterns.end(),
                     [](const TokenPattern& a, const TokenPattern& b) { return a.span.begin < b.span.begin; });
    // JavaCC skips nothing unless it is told to, whereas a scanner without a skip pattern skips white space.
    // A file without token sections is a sketch, whose tokens are typed with blanks between them.
    const auto skips = [](const TokenPattern& pattern) { return pattern.kind == TokenPattern::Kind::skip; };
    if (has_sections_ && std::none_of(patterns.begin(), patterns.end(), skips))
        patterns.push_back({.kind = TokenPattern::Kind::skip});
}

}  // namespace viable::notation
