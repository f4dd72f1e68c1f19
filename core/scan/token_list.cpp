#include "core/scan/token_list.hpp"

#include <algorithm>

#include "core/notation/common/lexical.hpp"

namespace viable {

SymbolNames::SymbolNames(const Grammar& grammar) {
    for (const SymbolId symbol : grammar.symbols()) symbols_.emplace(grammar.name(symbol), symbol);
    for (const SymbolId symbol : grammar.terminals()) {
        const SymbolInfo& info = grammar.info(symbol);
        if (!info.alias.empty()) symbols_.emplace(info.alias, symbol);
        if (!info.literal.empty())
            symbols_.emplace(notation::in_quotes(info.literal, info.name[0] == '\'' ? '\'' : '"'), symbol);
    }
    for (const SymbolId symbol : grammar.terminals()) {
        if (!grammar.info(symbol).literal.empty()) symbols_.emplace(grammar.info(symbol).literal, symbol);
    }
    for (const char* name : {"$end", "$", "YYEOF", "end of file", "\"end of file\""})
        symbols_.emplace(name, Grammar::end_symbol);
}

SymbolId SymbolNames::find(std::string_view name) const {
    const auto found = symbols_.find(name);
    return found == symbols_.end() ? SymbolId() : found->second;
}

void close_input(const Grammar& grammar, Input& input) {
    std::vector<Token>& tokens = input.tokens;
    const auto given_end = std::ranges::find(tokens, Grammar::end_symbol, &Token::terminal);
    const std::uint32_t end = given_end != tokens.end() ? given_end->span.begin
                              : tokens.empty()          ? 0
                                                        : tokens.back().span.end;
    if (std::any_of(given_end, tokens.end(), [](const Token& token) { return token.terminal != Grammar::end_symbol; }))
        input.doubts.stopped.add(given_end->span);
    tokens.erase(given_end, tokens.end());
    input.is_listed = true;

    const SymbolId first = grammar.symbol_of(grammar.draft().supplied_first);
    const SymbolId last = grammar.symbol_of(grammar.draft().supplied_last);
    if (first.valid() && (tokens.empty() || tokens.front().terminal != first)) tokens.insert(tokens.begin(), {first});
    if (last.valid() && last != Grammar::end_symbol && (tokens.empty() || tokens.back().terminal != last))
        tokens.push_back({last, {end, end}});
    tokens.push_back({Grammar::end_symbol, {end, end}});
}

InputPtr read_token_list(const Grammar& grammar, Source source) {
    auto input = std::make_shared<Input>(Input{std::move(source)});
    const std::string_view text = input->source.text();
    const SymbolNames names(grammar);
    const auto span_of = [&](std::string_view part) {
        return make_span(part.data() - text.data(), part.data() - text.data() + part.size());
    };
    const auto symbol_named = [&](std::string_view name) {
        const SymbolId symbol = names.find(name);
        return symbol == grammar.accept_symbol() ? SymbolId() : symbol;
    };
    for (std::size_t at = 0; (at = notation::skip_while(text, at, notation::is_space)) < text.size();) {
        const std::string_view line = notation::rest_of_line(text, at);
        at += line.size();
        const std::size_t tab = line.find('\t');
        const std::string_view name = notation::trimmed(line.substr(0, tab));
        if (const SymbolId symbol = symbol_named(name); symbol.valid() || tab != notation::nowhere) {
            const std::string_view own =
                symbol.valid() && tab < line.size() ? notation::trimmed(line.substr(tab + 1)) : "";
            input->tokens.push_back({symbol, span_of(own.empty() ? name : own)});
            continue;
        }
        for (std::string_view rest = name; !rest.empty();) {
            const std::size_t quoted = notation::is_quote(rest[0]) ? notation::quoted_end(rest, 0) : notation::nowhere;
            const std::string_view word = rest.substr(0, quoted != notation::nowhere ? quoted : rest.find(' '));
            input->tokens.push_back({symbol_named(word), span_of(word)});
            rest = notation::trimmed(rest.substr(word.size()));
        }
    }
    close_input(grammar, *input);
    return input;
}

// A name counts if it begins and ends where tokens do, or inside text that is no token, as in "aSb".
InputPtr as_sentential_form(const Grammar& grammar, const Input& scanned) {
    const std::string_view text = scanned.source.text();
    std::vector<Token> pieces;
    for (const Token& token : scanned.tokens) {
        if (token.terminal.valid()) pieces.push_back(token);
        for (std::uint32_t at = token.span.begin; !token.terminal.valid() && at < token.span.end; ++at)
            pieces.push_back({{}, {at, at + 1}});
    }
    std::map<std::string_view, SymbolId> nonterminals;
    std::size_t longest = 0;
    for (const SymbolId symbol : grammar.nonterminals()) {
        nonterminals.emplace(grammar.name(symbol), symbol);
        longest = std::max(longest, grammar.name(symbol).size());
    }
    auto form = std::make_shared<Input>(Input{scanned.source});
    for (std::size_t at = 0; at < pieces.size(); ++at) {
        Token token = pieces[at];
        for (std::size_t last = at;
             last < pieces.size() && !pieces[last].span.empty() && pieces[last].span.end - token.span.begin <= longest;
             ++last) {
            const auto found =
                nonterminals.find(text.substr(token.span.begin, pieces[last].span.end - token.span.begin));
            if (found == nonterminals.end()) continue;
            token = {found->second, {token.span.begin, pieces[last].span.end}};
            at = last;
        }
        std::vector<Token>& tokens = form->tokens;
        if (!token.terminal.valid() && !tokens.empty() && !tokens.back().terminal.valid() &&
            tokens.back().span.end == token.span.begin) {
            tokens.back().span.end = token.span.end;
        } else {
            tokens.push_back(token);
        }
    }
    return has_nonterminal(grammar, *form) ? form : nullptr;
}

bool has_nonterminal(const Grammar& grammar, const Input& input) {
    return std::ranges::any_of(input.tokens,
                               [&](const Token& token) { return grammar.is_nonterminal(token.terminal); });
}

}  // namespace viable
