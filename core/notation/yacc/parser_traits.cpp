#include "core/syntax/parser_traits.hpp"

#include <algorithm>

#include "core/notation/common/code_tokens.hpp"
#include "core/notation/common/lexical.hpp"
#include "core/notation/yacc/references.hpp"

namespace viable::notation {
namespace {

// A call is plain if it is a statement of its own, in no block that a condition guards, and nothing may jump over it.
void read_parser_calls(std::string_view code, RuleTraits& traits) {
    using Ending = RuleTraits::Ending;
    if (code.find("YY") == nowhere && code.find("yy") == nowhere) return;
    const std::vector<CodeToken> tokens = code_tokens(code, make_span(0, code.size()));
    std::vector<bool> is_plain_block{true};
    bool may_be_passed = false;
    for (std::size_t at = 0; at < tokens.size() && traits.ending == Ending::usual; ++at) {
        const std::string_view word = tokens[at].text;
        const std::string_view before = at == 0 ? ";" : tokens[at - 1].text;
        const bool is_plain = is_plain_block.back() && (before == ";" || before == "{" || before == "}");
        if (word == "{") is_plain_block.push_back(is_plain);
        if (word == "}" && is_plain_block.size() > 1) is_plain_block.pop_back();
        may_be_passed = may_be_passed || word == "return" || word == "goto" || word.starts_with("#if");
        const Ending ending = word == "YYERROR"    ? Ending::error
                              : word == "YYABORT"  ? Ending::abort
                              : word == "YYACCEPT" ? Ending::accept
                                                   : Ending::usual;
        if (ending == Ending::usual && word != "yyerrok" && word != "yyclearin") continue;
        if (!is_plain || may_be_passed) {
            traits.doubtful_call = word;
            continue;
        }
        traits.ends_recovery = traits.ends_recovery || word == "yyerrok";
        traits.drops_lookahead = traits.drops_lookahead || word == "yyclearin";
        traits.ending = ending;
    }
}

RuleTraits traits_of_rule(const Syntax& syntax, WrittenId rule) {
    RuleTraits traits;
    for (const SyntaxToken& token : syntax.tokens_in(syntax.rule(rule).source.body)) {
        const SyntaxToken* next = token.kind == SyntaxKind::keyword ? syntax.token_after(token.span.end) : nullptr;
        if (next == nullptr) continue;
        const std::string_view value = syntax.text_of(next->place());
        if (syntax.text_of(token.place()) == "%dprec") traits.dprec = parse_number(value).value_or(0);
        if (syntax.text_of(token.place()) == "%merge") traits.merger = value;
    }
    if (const auto& action = syntax.rules[rule].action) read_parser_calls(action->code, traits);
    return traits;
}

}  // namespace

bool asks_for_glr(const Syntax& syntax) {
    return syntax.setting("%skeleton").starts_with("glr") ||
           std::ranges::any_of(syntax.tokens, [&](const SyntaxToken& token) {
               return token.kind == SyntaxKind::keyword && syntax.text_of(token.place()) == "%glr-parser";
           });
}

ParserTraits yacc_parser_traits(const Syntax& syntax) {
    using enum ParserTraits::DefaultReductions;
    ParserTraits traits{RuntimeKind::bison, asks_for_glr(syntax), syntax.setting("parse.lac") == "full"};
    for (const char* name : {"lr.default-reduction", "lr.default-reductions"}) {
        const std::string_view value = syntax.setting(name);
        if (value.empty()) continue;
        traits.default_reductions = value == "consistent" ? consistent : value == "accepting" ? accepting : most;
    }
    // Only in a token's declaration does a number follow a name.
    for (std::size_t at = 1; at < syntax.tokens.size(); ++at) {
        const SyntaxToken& name = syntax.tokens[at - 1];
        if (syntax.tokens[at].kind != SyntaxKind::number || !name.symbol.valid()) continue;
        if (const auto number = parse_number(syntax.text_of(syntax.tokens[at].place())))
            traits.token_numbers[*number] = syntax.text_of(name.place());
    }
    for (const WrittenId rule : syntax.rules.ids()) traits.rules.push_back(traits_of_rule(syntax, rule));
    return traits;
}

}  // namespace viable::notation
