#include <algorithm>

#include "core/notation/common/lexical.hpp"
#include "core/notation/common/line_directives.hpp"
#include "core/notation/oopg/oopg.hpp"

namespace viable::notation {
namespace {

std::vector<Span> words_of_line(std::string_view text, std::size_t at, Problems& problems) {
    std::vector<Span> words;
    while (at = skip_blanks(text, at), !at_line_end(text, at)) {
        const std::size_t end = skip_while(text, at, [](char c) { return !is_space(c); });
        words.push_back(make_span(std::exchange(at, end), end));
        problems.limit_rule_symbols(words.size(), words.back());
    }
    return words;
}

void supply_marks(Draft& draft, Problems& problems) {
    if (draft.rules.empty() || problems.failed()) return;
    const DraftRule& first = draft.rules.front();
    const auto is_mark = [&](DraftSymbolId symbol, std::string_view usual) {
        const auto uses_it = [&](const DraftRule& rule) { return std::ranges::count(rule.rhs, symbol) > 0; };
        return draft.symbols[symbol].terminal &&
               (draft.symbols[symbol].name == usual ||
                (first.rhs.size() == 3 && std::none_of(draft.rules.begin() + 1, draft.rules.end(), uses_it)));
    };
    if (first.rhs.size() >= 2 && is_mark(first.rhs.front(), "BOF") && is_mark(first.rhs.back(), "EOF")) {
        draft.supplied_first = first.rhs.front();
        draft.supplied_last = first.rhs.back();
        return;
    }
    const std::string rule = "start := BOF " + draft.symbols[first.lhs].name + " EOF";
    problems.syntax(first.source.lhs, "the first rule must have the form: start := BOF x EOF",
                    "put this above it: " + rule, {{{first.source.lhs.begin, first.source.lhs.begin}, rule + '\n'}});
}

}  // namespace

Draft read_oopg(const ReaderInput& input, Problems& problems, SyntaxBuilder& syntax) {
    const std::string_view text = input.text;
    DraftBuilder builder(problems);
    LineDirectives directives(text, builder, syntax, false);
    DraftRule head;
    for (std::size_t at = 0; at < text.size(); at = line_end(text, at) + 1) {
        std::vector<Span> words = words_of_line(text, at, problems);
        if (words.empty()) continue;
        const std::size_t sign = slice(text, words[0]) == ":=" ? 0 : 1;
        if (sign == words.size() || slice(text, words[sign]) != ":=") {
            if (is_line_directive(text, words[0].begin)) {
                directives.read(words[0].begin);
            } else {
                syntax.mark_words(text, {words[0].begin, words.back().end});
                problems.syntax(words[0], "this line is not a rule",
                                "write: left := symbols, with blanks on both sides of :=");
            }
            continue;
        }
        syntax.mark(words[0], SyntaxKind::left_side);
        syntax.mark(words[sign], sign == 1 ? SyntaxKind::arrow : SyntaxKind::bar);
        if (sign == 1) head = {.lhs = builder.define(slice(text, words[0]), words[0]), .source = {.lhs = words[0]}};
        if (!head.lhs.valid()) {
            syntax.mark_words(text, {words[0].end, words.back().end});
            problems.syntax(words[0], "this alternative has no left side", "start the rule with a name");
            continue;
        }
        DraftRule rule = head;
        rule.source.body = {sign + 1 < words.size() ? words[sign + 1].begin : words[sign].end, words.back().end};
        if (words.size() > sign + 2 && slice(text, words.end()[-2]) == "%prec") {
            rule.precedence_symbol = directives.symbol(words.back());
            rule.source.precedence = {syntax.mark(words.end()[-2], SyntaxKind::keyword).begin, words.back().end};
            words.resize(words.size() - 2);
        }
        for (std::size_t i = sign + 1; i < words.size(); ++i)
            builder.append(rule, directives.symbol(words[i]), words[i]);
        builder.add_rule(std::move(rule));
    }
    directives.finish(builder.draft().rules.empty() ? 0 : builder.draft().rules.front().source.lhs.begin);
    Draft draft = builder.finish();
    supply_marks(draft, problems);
    return draft;
}

}  // namespace viable::notation
