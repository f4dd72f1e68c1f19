#include "core/notation/common/lexical.hpp"
#include "core/scan/code/code_reader.hpp"

namespace viable::code {

std::vector<CodeId> CodeReader::statements() {
    std::vector<CodeId> parts;
    while (at_ < tokens_.size() && peek() != "}") parts.push_back(statement());
    return parts;
}

CodeId CodeReader::statement() {
    const std::size_t first = at_;
    try {
        const Depth depth(*this);
        return plain_statement();
    } catch (const Unreadable&) {
        at_ = first;
        return pass_over();
    }
}

// Up to the end of the statement. It only counts as unread if it has a word that could matter.
CodeId CodeReader::pass_over() {
    const std::size_t first = at_;
    while (at_ < tokens_.size() && peek() != "}" && !take(";")) {
        const bool is_block = peek() == "{";
        at_ = notation::is_one_of(peek()[0], "([{") ? notation::closing_bracket(tokens_, at_) + 1 : at_ + 1;
        if (is_block && peek() != ";" && peek() != "else") break;
    }
    at_ = std::min(at_, tokens_.size());
    for (std::size_t at = first; at < at_; ++at) {
        const std::string_view word = tokens_[at].text;
        if (word == "return" || word == "goto" || acts_on_scanner(builtin_named(word)))
            return add({.kind = Kind::unread, .span = tokens_[at].span()});
    }
    return add({Kind::block});
}

CodeId CodeReader::in_brackets() {
    expect("(");
    const CodeId inner = expression();
    expect(")");
    return inner;
}

CodeId CodeReader::plain_statement() {
    // A macro's last statement, or an action's, may lack it.
    const auto ended = [&](CodeId id) {
        if (at_ < tokens_.size() && peek() != "}") expect(";");
        return id;
    };
    if (take(";") || take("ECHO")) return add({Kind::block});
    if (take("{")) {
        std::vector<CodeId> parts = statements();
        take("}");
        return add({Kind::block, std::move(parts)});
    }
    if (take("if"))
        return add({Kind::branch, {in_brackets(), statement(), take("else") ? statement() : add({Kind::block})}});
    if (take("while")) return add({Kind::loop, {in_brackets(), statement(), add({Kind::block})}});
    if (take("for")) return for_loop();
    if (take("do")) {
        const CodeId body = statement();
        expect("while");
        const CodeId condition = in_brackets();
        take(";");
        return add({Kind::late_loop, {condition, body, add({Kind::block})}});
    }
    if (take("switch")) {
        std::vector<CodeId> parts{in_brackets()};
        expect("{");
        for (const CodeId part : statements()) parts.push_back(part);
        take("}");
        return add({Kind::selection, std::move(parts)});
    }
    if (peek() == "case" || peek() == "default") {
        std::vector<CodeId> value;
        if (!take("default") && take("case")) value.push_back(binary(0));
        expect(":");
        return add({Kind::label, std::move(value)});
    }
    if (take("try")) {
        const CodeId body = statement();
        while (take("catch")) pass_over();
        return take("finally") ? add({Kind::block, {body, statement()}}) : body;
    }
    if (take("break") || take("YY_BREAK")) return ended(add({Kind::leave}));
    if (take("continue")) return ended(add({Kind::go_round}));
    if (take("throw")) {
        pass_over();
        return add({.kind = Kind::builtin, .builtin = Builtin::fault});
    }
    if (take("return")) {
        const Span keyword = tokens_[at_ - 1].span();
        std::vector<CodeId> value;
        if (peek() != ";") value.push_back(expression());
        return ended(add({.kind = function_.valid() ? Kind::give : Kind::yield,
                          .parts = std::move(value),
                          .function = function_,
                          .span = keyword}));
    }
    if (peek() == "goto") throw Unreadable();
    if (is_word() && peek(1) == ":") {
        at_ += 2;
        return add({Kind::block});
    }
    return ended(type_length() > 0 ? declaration() : expression());
}

CodeId CodeReader::for_loop() {
    expect("(");
    const CodeId first = peek() == ";" ? add({Kind::block}) : type_length() > 0 ? declaration() : expression();
    // "for (x : xs)" runs an unknown number of times.
    if (take(":")) {
        expression();
        expect(")");
        return add({Kind::loop, {add({Kind::unknown}), statement(), add({Kind::block})}});
    }
    expect(";");
    const CodeId condition = peek() == ";" ? number(1) : expression();
    expect(";");
    const CodeId step = peek() == ")" ? add({Kind::block}) : expression();
    expect(")");
    return add({Kind::block, {first, add({Kind::loop, {condition, statement(), step}})}});
}

// How many tokens stand before the first name that is declared here; 0 if this is no declaration.
std::size_t CodeReader::type_length() const {
    if (!is_word() || peek() == "BEGIN" || peek() == "new" || peek() == "delete") return 0;
    std::size_t length = 1;
    for (std::size_t angles = 0; angles > 0 || is_word(length) || peek(length) == "*" || peek(length) == "&" ||
                                 peek(length) == "::" || peek(length) == "." || peek(length) == "<";
         ++length) {
        if (peek(length).empty() || peek(length) == ";" || peek(length) == "(") return 0;
        angles += peek(length) == "<" ? 1 : 0;
        angles -= peek(length).starts_with('>') ? std::min(angles, peek(length).size()) : 0;
    }
    const bool ends_in_name = length > 1 && is_word(length - 1) && peek(length - 2) != "::" && peek(length - 2) != ".";
    return ends_in_name && peek(length).size() == 1 && notation::is_one_of(peek(length)[0], "=;,[({:") ? length - 1 : 0;
}

CodeId CodeReader::declaration() {
    const bool is_static = peek() == "static";
    const bool is_foreign = peek() == "extern";
    at_ += type_length();
    std::vector<CodeId> parts;
    do {
        while (take("*") || take("&")) continue;
        if (!is_word()) throw Unreadable();
        const std::string_view name = tokens_[at_++].text;
        const VariableId variable = is_foreign  ? VariableId()
                                    : is_entry_ ? variable_named(std::string(name))
                                                : declare(name);
        while (peek() == "[") at_ = notation::closing_bracket(tokens_, at_) + 1;
        const bool has_value = take("=") || peek() == "(" || peek() == "{";
        const bool has_list = peek() == "{" || (peek() == "(" && tokens_[at_ - 1].text != "=");
        if (has_list) at_ = notation::closing_bracket(tokens_, at_) + 1;
        const CodeId value = has_value && !has_list ? assignment() : add({Kind::unknown});
        if (is_static) {
            tree_.is_local[variable] = 0;
            if (!has_value || tree_.nodes[value].kind == Kind::number)
                tree_.first_values[variable] = tree_.nodes[value].number;
        } else if (!is_foreign) {
            if (points_into_match(value)) match_pointers_.insert(variable);

            parts.push_back(add({.kind = Kind::assignment, .parts = {value}, .variable = variable}));
        }
    } while (take(","));
    return add({Kind::block, std::move(parts)});
}

}  // namespace viable::code
