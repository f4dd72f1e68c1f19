#include "core/notation/common/identifiers.hpp"
#include "core/notation/common/lexical.hpp"
#include "core/notation/common/writers.hpp"
#include "core/support/text.hpp"

namespace viable::notation {
namespace {

std::string ebnf_name(const SymbolInfo& symbol) {
    if (symbol.role == SymbolRole::error) return "error";
    if (symbol.role == SymbolRole::end) return "$end";
    if (is_textbook_name(symbol.name) && !is_digit(symbol.name[0])) return symbol.name;
    const bool is_class = symbol.literal.empty() && symbol.name.size() > 2 && symbol.name[0] == '[';
    return !symbol.terminal || is_class ? "" : in_quotes(text_of(symbol), '"');
}

}  // namespace

std::string write_ebnf(Manuscript& grammar) {
    grammar.adapt_precedence(PrecedenceStyle::yacc, true);
    grammar.choose_names(
        ebnf_name, [](const SymbolInfo& symbol) { return identifier_for(symbol); }, " error ");
    std::set<std::string> literals;
    for (const DraftSymbolId id : grammar.draft().symbols.ids()) {
        if (is_quote(char_at(grammar.name(id), 0)) || !grammar.alias_text(id).empty())
            literals.insert(text_of(grammar.info(id)));
    }
    std::string text =
        write_line_directives(grammar, [&](DraftSymbolId id) { return literals.contains(grammar.name(id)); });
    for (const Manuscript::Rules block : grammar.blocks()) {
        std::vector<std::string> alternatives;
        for (const DraftRule& rule : block) {
            alternatives.push_back((rule.rhs.empty() ? "\"\"" : join(grammar.names(rule.rhs), ", ")) +
                                   prec_text(grammar, rule));
        }
        text += barred(grammar.name(block[0].lhs) + " =", alternatives) + " ;\n";
    }
    return text;
}

}  // namespace viable::notation
