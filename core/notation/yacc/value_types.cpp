#include <algorithm>

#include "core/notation/common/lexical.hpp"
#include "core/notation/yacc/references.hpp"
#include "core/support/text.hpp"
#include "core/syntax/syntax.hpp"

namespace viable::notation {
namespace {

// Takes "Node *p" and "std::string s". Arrays, lists of names and all that needs the preprocessor are left out.
std::map<std::string, std::string> union_members(std::string_view code) {
    std::map<std::string, std::string> members;
    std::string declaration;
    std::size_t depth = 0;
    for (std::size_t at = 1; at + 1 < code.size();) {
        if (const std::size_t end = skip_code_literal(code, at); end > at) {
            at = end;
            continue;
        }
        const char c = code[at++];
        if (c == '#') return {};
        depth += c == '{' ? 1 : 0;
        depth -= c == '}' ? 1 : 0;
        if (c != ';' || depth > 0) {
            if (!is_space(c) || !declaration.ends_with(' ')) declaration += is_space(c) ? ' ' : c;
            continue;
        }
        const std::string text(trimmed(std::exchange(declaration, {})));
        const std::size_t last = text.find_last_of(" *");
        if (last == nowhere || text.find_first_of("{([,") != nowhere || !is_identifier(text.substr(last + 1))) continue;
        members[text.substr(last + 1)] = trimmed(text.substr(0, last + 1));
    }
    return members;
}

// "<*>" stands for every symbol with a type, and "<>" for every one without.
void add_destructed(const Syntax& syntax, const SyntaxToken& member, ValueTypes& types) {
    if (member.symbol.valid()) types.with_destructor.insert(member.symbol);
    if (member.kind != SyntaxKind::type) return;
    const std::string_view tag = syntax.text_of(member.place());
    const std::string_view type = trimmed(tag.substr(1, tag.size() - 2));
    for (const DraftSymbolId symbol : syntax.types.ids()) {
        const std::string_view own = syntax.types[symbol] == types.common ? "" : std::string_view(syntax.types[symbol]);
        if (own == type || (type == "*" && !own.empty())) types.with_destructor.insert(symbol);
    }
}

}  // namespace

ValueTypes yacc_value_types(const Syntax& syntax) {
    using Language = ValueTypes::Language;
    using Locations = ValueTypes::Locations;
    ValueTypes types{.typing = ValueTypes::Typing::members, .is_general = asks_for_glr(syntax)};
    std::vector<SyntaxToken> tokens;
    std::ranges::copy_if(syntax.tokens, std::back_inserter(tokens),
                         [](const SyntaxToken& token) { return token.kind != SyntaxKind::comment; });
    const auto text = [&](std::size_t at) { return at < tokens.size() ? syntax.text_of(tokens[at].place()) : ""; };
    const auto setting = [&](std::size_t at) {
        const std::string_view value = text(at);
        return value.size() > 1 && is_one_of(value[0], "\"{") ? trimmed(value.substr(1, value.size() - 2)) : value;
    };
    bool may_define_type = false;
    for (std::size_t at = 0; at < tokens.size(); ++at) {
        const std::string_view word = text(at);
        if (word.starts_with("%{")) {
            const std::size_t first = skip_space_and_comments(word, 2);
            if (text_at(word, first, "package ") || text_at(word, first, "import ") || text_at(word, first, "open "))
                types.language = Language::other;
        }
        if (tokens[at].kind == SyntaxKind::code && word.find("#include \"") != nowhere) may_define_type = true;
        if (tokens[at].kind != SyntaxKind::keyword) continue;
        if (word == "%union") {
            may_define_type = true;
            types.members.merge(union_members(text(text(at + 1).starts_with('{') ? at + 1 : at + 2)));
        } else if (word == "%language") {
            const std::string name = ascii_lower(setting(at + 1));
            types.language = name == "c" ? Language::c : name == "c++" ? Language::cpp : Language::other;
        } else if (word == "%skeleton") {
            const std::string_view name = setting(at + 1);
            types.language = name.ends_with(".c")    ? Language::c
                             : name.ends_with(".cc") ? Language::cpp
                                                     : Language::other;
        } else if (word == "%define" && setting(at + 1) == "api.value.automove") {
            types.is_moved = setting(at + 2) != "false";
        } else if (word == "%define" && setting(at + 1) == "api.value.type") {
            if (text(at + 2).starts_with('{')) {
                types.common = setting(at + 2);
            } else if (setting(at + 2) == "union") {
                types.typing = ValueTypes::Typing::types;
            } else if (setting(at + 2) == "variant") {
                types.typing = ValueTypes::Typing::objects;
            }
        }
    }
    // Files of these generators can be read as Yacc, but their actions are in other languages.
    for (const char* suffix : {".mly", ".jison", ".ly", ".ry", ".yp", ".fsy", ".jay"}) {
        if (syntax.source().path().ends_with(suffix)) types.language = Language::other;
    }
    const std::string_view all = syntax.source().text();
    const bool is_class = types.language == Language::cpp && !types.is_general;
    if (types.common.empty()) {
        types.common = is_class ? "semantic_type" : "YYSTYPE";
        if (!may_define_type && all.find("YYSTYPE") == nowhere) types.members[""] = "int";
    }
    types.location = is_class ? "location_type" : "YYLTYPE";
    if (types.language == Language::c && !types.is_general) {
        types.locations = Locations::by_macro;
    } else if (all.find("YYLLOC_DEFAULT") == nowhere) {
        types.locations = types.language == Language::c ? Locations::lines_and_columns : Locations::begin_and_end;
    }
    for (const SymbolList& list : syntax.symbol_lists) {
        if (!syntax.source().slice(list.span).starts_with("%destructor")) continue;
        for (const SyntaxToken& member : syntax.tokens_in(list.span)) add_destructed(syntax, member, types);
    }
    return types;
}

}  // namespace viable::notation
