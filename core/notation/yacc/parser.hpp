#pragma once

#include "core/notation/common/lexical.hpp"
#include "core/notation/yacc/lexer.hpp"
#include "core/notation/yacc/symbols.hpp"

namespace viable::notation {

class YaccParser {
public:
    YaccParser(std::string_view text, Problems& problems)
        : text_(text), problems_(&problems), lexer_(text, problems), symbols_(text, problems) {}
    Draft read();

private:
    using Kind = YaccToken::Kind;
    // A symbol or an action of the alternative being read.
    struct Part {
        DraftSymbolId symbol;  // none for an action
        Span span;
        Span reference;  // "[name]"
    };

    bool at(Kind kind) const { return token_.kind == kind; }
    bool at_symbol() const { return at(Kind::name) || at(Kind::character) || at(Kind::string); }
    std::string_view spelling() const { return slice(text_, token_.span); }
    Span advance() {
        last_ = token_.span;
        token_ = lexer_.next();
        return last_;
    }
    DraftSymbolId take_symbol() {
        return at(Kind::character) ? symbols_.character(advance()) : symbols_.named(advance());
    }
    void unexpected(std::string_view where, std::string suggestion = {}, std::vector<TextEdit> edits = {});

    // declarations.cpp
    void read_declarations();
    void read_declaration();
    void read_symbol_list(YaccSymbol::Class kind);
    void read_token_number(DraftSymbolId token);
    void read_precedence(Associativity associativity);
    void read_start();
    void read_define();
    void read_expect(std::optional<ExpectedConflicts>& expected);
    void pass_directive(const std::string& name);

    // reader.cpp
    void read_rules();
    void read_alternative(DraftSymbolId lhs, Span lhs_span);
    bool read_annotation(DraftRule& rule, Span& empty_mark);
    void add_mid_rule_actions(Span final_action);
    void add_rule(DraftRule rule);

    std::string_view text_;
    Problems* problems_;
    YaccLexer lexer_;
    YaccSymbols symbols_;
    YaccToken token_;
    Span last_;
    Draft draft_;
    std::vector<Part> parts_;
    std::size_t rule_symbols_ = 0;
};

}  // namespace viable::notation
