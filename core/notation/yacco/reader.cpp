#include <fmt/core.h>

#include "core/notation/common/builder.hpp"
#include "core/notation/common/cursor.hpp"
#include "core/notation/common/drafts.hpp"
#include "core/notation/yacco/yacco.hpp"

namespace viable::notation {
namespace {

class YaccoReader {
public:
    YaccoReader(std::string_view text, Problems& problems, SyntaxBuilder& syntax)
        : text_(text),
          problems_(&problems),
          syntax_(&syntax),
          classes_(&syntax.classes()),
          in_(text, problems, syntax, "-$"),
          builder_(problems) {}

    Draft read() {
        while (!in_.at_end()) {
            try {
                read_section();
            } catch (const Resume&) {
                do in_.take_any();
                while (!in_.at_end() && !sees_section());
            }
        }
        if (const DraftSymbolId end = builder_.find("eog"); end.valid()) builder_[end].declared = true;
        if (!problems_->failed())
            builder_.report_undeclared("declare a terminal under \"terminals\", or write the rule");
        Draft draft = builder_.finish();
        supply_end_token(draft, "eog");
        return draft;
    }

private:
    bool sees_section() const {
        return (in_.word() == "terminals" || in_.word() == "rules") && char_at(text_, in_.after_word()) == '{';
    }

    void read_section() {
        if (in_.take_word("fsm")) {
            read_list([&] { read_setting(); });
        } else if (in_.take_word("fsm-operation")) {
            read_list([&] { read_operation(); });
        } else if (in_.take_word("parallel-parser")) {
            problems_->note(in_.last(), "the parallel-parser section is passed over");
            in_.expect("(", "after parallel-parser");
            for (std::size_t depth = 1; depth > 0 && !in_.at_end(); in_.take_any())
                depth += in_.sees("(") ? 1 : in_.sees(")") ? -1 : 0;
        } else if (in_.take_word("terminals")) {
            read_entries([&] { read_terminal(); },
                         [&] { return in_.last_text() == ";" && begins_line(text_, in_.offset()); });
        } else if (in_.take_word("rules")) {
            read_entries([&] { read_rule(); }, [&] { return in_.sees("$") && begins_line(text_, in_.offset()); });
        } else {
            in_.fail("a section: fsm, fsm-operation, terminals or rules");
        }
        in_.take(";");
    }

    template <class Read>
    void read_list(Read read_one) {
        in_.expect("(", "before the list");
        while (!in_.take(")")) {
            if (!in_.take(",")) read_one();
        }
    }

    template <class Read, class Test>
    void read_entries(Read read_one, Test at_entry) {
        in_.expect("{", "after the section's name");
        while (!in_.take("}")) {
            if (in_.at_end() || sees_section())
                return problems_->syntax(in_.last(), "the section is not closed", "end it with };");
            try {
                read_one();
                in_.take(";");
            } catch (const Resume&) {
                do in_.take_any();
                while (!in_.at_end() && !sees_section() && !at_entry());
                if (in_.at_end() || sees_section()) return;
            }
        }
    }

    void read_setting() {
        if (in_.take_word("fsm-class")) return read_class(classes_->class_name, classes_->block);
        std::string debug;
        std::string* value = in_.take_word("fsm-id")         ? &classes_->id
                             : in_.take_word("fsm-version")  ? &classes_->version
                             : in_.take_word("fsm-date")     ? &classes_->date
                             : in_.take_word("fsm-comments") ? &classes_->comments
                             : in_.take_word("fsm-debug")    ? &debug
                                                             : nullptr;
        if (value == nullptr) in_.fail("fsm-id, fsm-version, fsm-date, fsm-debug, fsm-comments, fsm-class or )");
        *value = unquoted(slice(text_, in_.expect_string("a string")));
        if (debug == "yes" || debug == "true") classes_->debug = true;
    }

    void read_operation() {
        for (const auto& [step, hook] : {std::pair{"shift", &classes_->on_shift},
                                         {"reduce", &classes_->on_reduce},
                                         {"accept", &classes_->on_accept},
                                         {"error", &classes_->on_error}}) {
            if (in_.take_word(fmt::format("fsm-operation-{}-class", step))) return read_hook(*hook);
        }
        in_.fail("fsm-operation-shift-class, one for reduce, accept or error, or )");
    }

    void read_hook(std::optional<UserHook>& hook) {
        UserHook& made = hook.emplace();
        if (!in_.word().empty() && in_.word().find('-') == nowhere)
            made.class_name = slice(text_, in_.expect_word("a class", SyntaxKind::type));
        read_block(made.block);
    }

    void read_class(std::string& name, UserBlock& block) {
        name = slice(text_, in_.expect_word("the name of a class", SyntaxKind::type));
        read_block(block);
    }

    std::string* member_for(std::string_view directive, UserBlock& block) const {
        if (directive == "lhs-constructor") return &block.lhs_constructor;
        if (directive.starts_with("rhs-")) directive.remove_prefix(4);
        if (directive.starts_with("user-")) directive.remove_prefix(5);
        for (const auto& [name, member] : {std::pair{"declaration", &block.declaration},
                                           {"implementation", &block.implementation},
                                           {"constructor", &block.constructor},
                                           {"destructor", &block.destructor},
                                           {"op", &block.op},
                                           {"prefix-declaration", &classes_->prefix_declaration},
                                           {"suffix-declaration", &classes_->suffix_declaration}}) {
            if (directive == name) return member;
        }
        return nullptr;
    }

    // Empty if there is none.
    Span read_block(UserBlock& block) {
        const std::size_t begin = in_.offset();
        if (!in_.take("{")) return {};
        while (!in_.take("}")) {
            std::string* member = member_for(in_.word(), block);
            if (member == nullptr) in_.fail("a directive such as user-declaration, constructor or op, or }");
            const std::size_t first = in_.offset() + in_.word().size();
            const Span directive = make_span(in_.offset(), first);
            std::size_t at = first;
            // The stars of "char*** p" do not end the code.
            while (at < text_.size() && !(text_at(text_, at, "***") && !is_word(text_[at - 1])))
                at = std::max(at + 1, skip_code_literal(text_, at));
            in_.take_closed(at < text_.size() ? at + 3 : nowhere, "code", "***");
            syntax_->mark(directive, SyntaxKind::keyword);
            (*member += trimmed(text_.substr(first, at - first))) += '\n';
        }
        const Span span = make_span(begin, in_.last().end);
        in_.take(";");
        return span;
    }

    void read_attributes(DraftSymbolId id) {
        const Span name = in_.last();
        UserSymbol& symbol = classes_->symbols[builder_[id].name];
        if (in_.take_word("AD")) symbol.auto_delete = true;
        if (!in_.sees("(")) return;
        read_list([&] {
            if (in_.take_word("sym-class")) return read_class(symbol.class_name, symbol.block);
            if (in_.take_word("lhs")) return void(read_block(symbol.block));
            if (in_.take_word("sym-look-ahead-rtn")) return read_hook(symbol.look_ahead);
            if (in_.take_word("stack-pushed-rtn") || in_.take_word("sym-pushed-rtn")) return read_hook(symbol.pushed);
            if (in_.take_word("stack-popped-rtn") || in_.take_word("sym-popped-rtn")) return read_hook(symbol.popped);
            in_.fail("sym-class, lhs, sym-look-ahead-rtn, stack-pushed-rtn, stack-popped-rtn or )");
        });
        syntax_->declare_type(name, symbol.class_name);
    }

    // A word and the string with its text are one terminal.
    DraftSymbolId take_symbol() {
        const bool is_string = in_.sees("\"");
        const Span span = is_string                   ? in_.expect_string("a terminal")
                          : sign_end() > in_.offset() ? in_.take_until(sign_end(), SyntaxKind::symbol)
                                                      : in_.expect_word("a symbol");
        in_.mark_last(is_string ? SyntaxKind::literal : SyntaxKind::symbol);
        const std::string text = is_string ? unquoted(in_.last_text()) : std::string(in_.last_text());
        if (!is_string && text.size() > 1 && text[0] == '$') return builder_.symbol(text, span);
        const auto [known, is_new] = terminals_.try_emplace(text);
        if (is_new) known->second = builder_.symbol(in_.last_text(), span);
        if (is_new && text == "error") builder_[known->second].role = SymbolRole::error;
        return known->second;
    }

    // Past the bare signs that start here, as in "-> a + b". A bracket is one by itself.
    std::size_t sign_end() const {
        if (in_.sees("->")) return in_.offset();
        if (is_one_of(in_.peek(), "()[]")) return in_.offset() + 1;
        return skip_while(text_, in_.offset(),
                          [](char c) { return c > ' ' && c < '\x7F' && !is_word(c) && !is_one_of(c, "{};\"'$()[]"); });
    }

    void read_terminal() {
        if (in_.sees("$") && in_.word().size() > 1) in_.fail("a terminal", "only the names of rules start with $");
        const DraftSymbolId id = take_symbol();
        if (builder_[id].declared)
            problems_->syntax(in_.last(), cited(in_.last_text()) + " is declared twice", "remove one of the two");
        builder_.declare(builder_[id].name, in_.last());
        if (in_.last_text()[0] == '"') builder_[id].literal = unquoted(in_.last_text());
        read_attributes(id);
    }

    void read_rule() {
        if (!in_.sees("$")) in_.fail("a rule, whose name starts with $");
        const Span name = in_.expect_word("a rule", SyntaxKind::left_side);
        const DraftSymbolId lhs = builder_.define(in_.last_text(), name);
        if (builder_.draft().rules.empty()) builder_.draft().declarations_end = line_start(text_, name.begin);
        read_attributes(lhs);
        in_.expect("{", "before the subrules");
        while (!in_.take("}")) {
            if (!in_.take("->", SyntaxKind::arrow)) in_.fail("-> or }");
            DraftRule rule{.lhs = lhs, .source = {.lhs = name, .body = {in_.last().end, in_.last().end}}};
            const std::size_t begin = in_.offset();
            // A name that begins a line, with a list after it, is the next rule: this one lacks its closing brace.
            const auto is_next_rule = [&] {
                return in_.sees("(") && in_.last_text().starts_with('$') && begins_line(text_, in_.last().begin);
            };
            while (in_.sees("\"") || !in_.word().empty() || (sign_end() > in_.offset() && !is_next_rule())) {
                const DraftSymbolId symbol = take_symbol();
                builder_.append(rule, symbol, in_.last());
                rule.source.body = make_span(begin, in_.last().end);
            }

            rule.source.action = read_block(classes_->subrules.emplace_back());
            if (!rule.source.action.empty()) rule.source.body = make_span(begin, rule.source.action.end);
            in_.take(";");
            builder_.add_rule(std::move(rule));
        }
    }

    std::string_view text_;
    Problems* problems_;
    SyntaxBuilder* syntax_;
    UserClasses* classes_;
    Cursor in_;
    DraftBuilder builder_;
    std::map<std::string, DraftSymbolId> terminals_;
};

}  // namespace

Draft read_yacco(const ReaderInput& input, Problems& problems, SyntaxBuilder& syntax) {
    return YaccoReader(input.text, problems, syntax).read();
}

}  // namespace viable::notation
