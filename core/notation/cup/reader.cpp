#include <fmt/core.h>

#include "core/notation/common/builder.hpp"
#include "core/notation/common/cursor.hpp"
#include "core/notation/common/directives.hpp"
#include "core/notation/common/drafts.hpp"
#include "core/notation/common/readers.hpp"

namespace viable::notation {
namespace {

class CupReader {
public:
    CupReader(std::string_view text, Problems& problems)
        : text_(text), problems_(&problems), in_(text, problems, "$"), builder_(problems) {}

    Draft read() {
        Draft& draft = builder_.draft();
        draft.precedence_style = PrecedenceStyle::cup;
        while (!in_.at_end()) {
            try {
                read_statement();
            } catch (const Resume&) {
                while (!in_.at_end() && !in_.take(";") && !starts_rule())
                    in_.sees("{:") ? void(take_action()) : in_.take_any();
            }
        }
        // CUP wants its precedences before "start with".
        place_declarations_end(draft, text_, first_after_declarations_ == nowhere ? 0 : first_after_declarations_);
        builder_.report_undeclared("declare it with \"terminal\" or \"non terminal\"");
        return builder_.finish();
    }

private:
    bool starts_rule() const { return !in_.word().empty() && text_at(text_, in_.after_word(), "::="); }
    Span take_action() { return in_.take_closed(past(text_, in_.offset() + 2, ":}"), "block of code", ":}"); }

    void read_statement() {
        const std::size_t begin = in_.offset();
        if (starts_rule() || in_.word() == "start")
            first_after_declarations_ = std::min(first_after_declarations_, begin);
        if (starts_rule()) return read_rule();
        if (in_.take(";")) return;
        if (in_.take_word("package") || in_.take_word("import") || in_.take_word("class")) {
            while (!in_.word().empty() || in_.sees(".") || in_.sees("*")) in_.take_any();
        } else if (in_.take_word("action") || in_.take_word("parser") || in_.take_word("init") ||
                   in_.take_word("scan")) {
            if (!in_.take_word("code") && !in_.take_word("with")) in_.fail("\"code\" or \"with\"");
            if (!in_.sees("{:")) in_.fail("code between {: and :}");
            take_action();
            return;
        } else if (in_.take_word("terminal")) {
            read_symbols(true);
        } else if (in_.take_word("nonterminal") || (in_.take_word("non") && in_.take_word("terminal"))) {
            read_symbols(false);
        } else if (in_.take_word("precedence")) {
            read_precedence();
        } else if (in_.take_word("start")) {
            if (!in_.take_word("with")) in_.fail("\"with\"");
            builder_.draft().start_span = in_.expect_word("the start symbol");
            builder_.draft().start = symbol_taken();
        } else {
            in_.fail("a declaration or a rule", "a rule reads: name ::= symbols | symbols ;");
        }
        in_.expect(";", "at the end of the declaration");
    }

    // A Java type such as java.util.Map<String, int[]>, if the names do not come at once.
    void pass_type() {
        if (is_one_of(char_at(text_, in_.after_word()), ",;")) return;
        do in_.expect_word("a name");
        while (in_.take("."));
        for (std::size_t depth = 0; (depth > 0 || in_.sees("<") || in_.sees("[")) && !in_.sees(";") && !in_.at_end();
             in_.take_any()) {
            if (in_.sees("<") || in_.sees("[")) ++depth;
            if (in_.sees(">") || in_.sees("]")) --depth;
        }
    }

    void read_symbols(bool terminals) {
        pass_type();
        do {
            const Span span = in_.expect_word("a name");
            const std::string_view name = in_.last_text();
            if (builder_.find(name).valid() || name == "error" || name == "EOF") {
                problems_->warning(span, cited(name) + " is already declared", "remove one of the two");
            } else if (terminals) {
                builder_.declare(name, span);
            } else {
                builder_.define(name, span);
            }
        } while (in_.take(","));
    }

    DraftSymbolId symbol_taken() {
        const DraftSymbolId id = builder_.symbol(in_.last_text(), in_.last());
        if (in_.last_text() == "error") builder_[id].role = SymbolRole::error;
        if (in_.last_text() == "EOF") builder_[id].role = SymbolRole::end;
        return id;
    }

    DraftSymbolId take_terminal() {
        in_.expect_word("a terminal");
        const bool known = builder_.find(in_.last_text()).valid();
        const DraftSymbolId id = symbol_taken();
        if (known || builder_[id].role != SymbolRole::plain) return id;
        std::vector<std::string_view> terminals;
        for (const SymbolInfo& symbol : builder_.draft().symbols) {
            if (symbol.declared) terminals.push_back(symbol.name);
        }
        problems_->undefined(in_.last_text(), {in_.last()}, terminals, "declare it with \"terminal\"");
        return builder_.declare(in_.last_text(), in_.last());
    }

    void read_precedence() {
        const Span keyword = in_.last();
        const auto associativity = associativity_named(in_.word());
        if (!associativity || associativity == Associativity::unspecified) in_.fail("left, right or nonassoc");
        in_.take_any();
        builder_.add_level(*associativity, keyword);
        do {
            const DraftSymbolId terminal = take_terminal();
            // CUP lets the later declaration win.
            if (builder_[terminal].precedence.level != 0) {
                problems_->warning(builder_[terminal].precedence_span, "a later declaration replaces this precedence",
                                   "keep one of the two");
                builder_[terminal].precedence = {};
            }
            builder_.give_precedence(terminal, in_.last());
        } while (in_.take(","));
    }

    void read_rule() {
        const Span span = in_.expect_word("a name");
        if (!builder_.find(in_.last_text()).valid()) {
            const std::string declaration = fmt::format("non terminal {};", in_.last_text());
            problems_->report({Severity::error, "undefined",
                               cited(in_.last_text()) + " has a rule, but is not declared", span,
                               "declare it: " + declaration});
        }
        const DraftSymbolId lhs = builder_.define(in_.last_text(), span);
        if (builder_[lhs].span.begin < first_after_declarations_) builder_[lhs].span = span;
        if (!builder_.draft().start.valid()) builder_.draft().start = lhs;
        in_.take("::=");
        do read_alternative(lhs, span);
        while (in_.take("|"));
        if (!starts_rule() && !in_.at_end() && !in_.sees(";"))
            in_.fail("a symbol, | or ;", "CUP has no quoted terminals; declare a name");
        in_.expect(";", "at the end of the rule");
    }

    void read_alternative(DraftSymbolId lhs, Span lhs_span) {
        const Span before = in_.last();
        const std::size_t begin = in_.offset();
        DraftRule rule{.lhs = lhs, .source = {.lhs = lhs_span}};
        Span& action = rule.source.action;
        for (;;) {
            if (in_.sees("{:")) {
                // Actions side by side are one.
                const Span code = take_action();
                action = {action.empty() ? code.begin : action.begin, code.end};
            } else if (in_.take("%prec")) {
                const Span keyword = in_.last();
                rule.precedence_symbol = take_terminal();
                rule.source.precedence = {keyword.begin, in_.last().end};
            } else if (!in_.word().empty() && !starts_rule()) {
                if (!action.empty()) add_mid_rule_action(rule, std::exchange(action, {}));
                const Span span = in_.expect_word("a symbol");
                builder_.append(rule, symbol_taken(), span);
                if (in_.take(":")) in_.expect_word("a label");
            } else {
                break;
            }
        }
        rule.source.body = make_span(in_.last() == before ? before.end : begin, in_.last().end);
        builder_.add_rule(std::move(rule));
    }

    void add_mid_rule_action(DraftRule& rule, Span code) {
        const DraftSymbolId symbol = builder_.define(fmt::format("NT${}", actions_++), code);
        builder_[symbol].role = SymbolRole::action;
        builder_.add_rule({.lhs = symbol, .source = {.lhs = code, .body = code, .action = code}});
        builder_.append(rule, symbol, code);
    }

    std::string_view text_;
    Problems* problems_;
    Cursor in_;
    DraftBuilder builder_;
    std::size_t first_after_declarations_ = nowhere;
    std::size_t actions_ = 0;
};

}  // namespace

Draft read_cup(const ReaderInput& input, Problems& problems) {
    return CupReader(input.text, problems).read();
}

}  // namespace viable::notation
