#include "core/transform/rule_text.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/notation/bnf/heads.hpp"
#include "core/notation/common/lexical.hpp"
#include "core/notation/spelling/manuscript.hpp"
#include "core/notation/yacc/references.hpp"
#include "core/support/text.hpp"
#include "core/support/utf8.hpp"

namespace viable::transform {

using namespace notation;

bool has_actions(const Draft& draft, const DraftRule& rule) {
    const auto is_action = [&](Symbol symbol) { return draft.symbols[symbol].role == SymbolRole::action; };
    return !rule.source.action.empty() || std::any_of(rule.rhs.begin(), rule.rhs.end(), is_action);
}

RuleWriter::RuleWriter(const Workshop& shop, std::string_view text, Format format)
    : shop_(&shop), text_(text), format_(format) {
    for (const SymbolInfo& symbol : shop.symbols()) spellings_.add(symbol.name);
    if (format == Format::yacc) empty_ = "%empty";
    if (format == Format::cup) empty_ = "/* empty */";
    if (format == Format::lemon || format == Format::oopg) empty_ = "";
    if (format == Format::ebnf) empty_ = "\"\"";
    for (const DraftRule& rule : shop.original().rules) {
        const std::vector<Span>& spans = rule.source.symbols;
        for (std::size_t i = 0; i < spans.size(); ++i) {
            const std::string& alias = shop.symbols()[rule.rhs[i]].alias;
            if (slice(text, spans[i]) == alias) spellings_[rule.rhs[i]] = alias;
            if (format == Format::ebnf && char_at(text, skip_blanks(text, spans[i].end)) == ',') gap_ = ", ";
        }
        const std::string_view body = slice(text, rule.source.body);
        if (format == Format::bnf && rule.rhs.empty() && !body.empty() && rule.source.precedence.empty()) empty_ = body;
    }
    const std::vector<DraftRule>& rules = shop.original().rules;
    const Span lhs = rules.front().source.lhs;
    const std::size_t arrow = skip_while(text, lhs.end, is_space);
    if (format == Format::bnf || format == Format::ebnf) {
        arrow_ = text.substr(arrow, std::max<std::size_t>(1, arrow_end(text, arrow) - arrow));
        const auto last =
            std::find_if(rules.begin(), rules.end(), [&](const DraftRule& rule) { return rule.source.lhs != lhs; }) - 1;
        const std::size_t end = block_end(last->source.body.end);
        if (end > last->source.body.end) terminator_ = {' ', text[end - 1]};
    }
}

std::size_t RuleWriter::block_end(std::size_t body_end) const {
    if (format_ == Format::lemon || format_ == Format::oopg) return body_end;
    const std::size_t next = skip_space_and_comments(text_, body_end);
    const bool ends = char_at(text_, next) == ';' || (char_at(text_, next) == '.' && format_ != Format::yacc);
    return ends ? next + 1 : body_end;
}

Span RuleWriter::bar_between(std::size_t begin, std::size_t end) const {
    for (std::size_t at = begin; (at = skip_space_and_comments(text_, at)) < end; ++at) {
        if (text_[at] == '|') return make_span(at, at + 1);
        if (arrow_end(text_, at) > at) return make_span(at, arrow_end(text_, at));
        if (text_[at] == '#') at = line_end(text_, at);
    }
    return {};
}

std::string RuleWriter::separator(Span lhs, std::size_t end, std::size_t added_length) const {
    const std::size_t line = line_start(text_, lhs.begin);
    const std::size_t arrow = skip_while(text_, lhs.end, is_space);
    const std::string under_arrow(
        count_characters(text_.substr(line_start(text_, arrow), arrow - line_start(text_, arrow))), ' ');
    if (format_ == Format::lemon) return "\n";
    if (format_ == Format::oopg) return '\n' + under_arrow + ":= ";
    for (std::size_t at = line_end(text_, line); at < end; at = line_end(text_, at + 1)) {
        const std::size_t bar = skip_blanks(text_, at + 1);
        if (bar < end && text_[bar] == '|') {
            const std::size_t after = skip_blanks(text_, bar + 1);
            return std::string(text_.substr(at, bar - at)) + '|' +
                   (after > bar + 1 ? std::string(text_.substr(bar + 1, after - bar - 1)) : " ");
        }
    }
    return line_end(text_, line) - line + added_length <= 100 ? " | " : '\n' + under_arrow + "| ";
}

// Yacc lets an action call a symbol by its name, which must then still be there.
bool RuleWriter::mentions_other_names(const WorkRule& rule, Span code) const {
    const auto references = action_references(slice(text_, code));
    return format_ == Format::yacc &&
           std::any_of(references.begin(), references.end(), [&](const ActionReference& reference) {
               const auto named = [&](Symbol symbol) { return shop_->name(symbol) == reference.target; };
               const Symbols& written = shop_->original().rules[rule.origin.value].rhs;
               return std::count_if(written.begin(), written.end(), named) !=
                      std::count_if(rule.rhs.begin(), rule.rhs.end(), named);
           });
}

// If only symbols changed, each in its place, all else of the text stays: actions, labels and comments.
std::optional<std::string> RuleWriter::with_symbols_replaced(const WorkRule& rule) const {
    const DraftRule& written = shop_->original().rules[rule.origin.value];
    const auto is_plain = [&](Symbol symbol) { return shop_->symbols()[symbol].role != SymbolRole::action; };
    const auto plain = static_cast<std::size_t>(std::count_if(written.rhs.begin(), written.rhs.end(), is_plain));
    const bool same_places =
        rule.rhs.size() == plain && std::count(rule.positions.begin(), rule.positions.end(), 0) == 0;
    if (!has_actions(shop_->original(), written) || !same_places || mentions_other_names(rule, written.source.body))
        return {};
    const std::uint32_t begin = format_ == Format::lemon ? written.source.lhs.begin : written.source.body.begin;
    std::vector<TextEdit> edits;
    bool differs = !rule.touched;
    for (std::size_t i = 0; i < rule.rhs.size(); ++i) {
        const Span span = written.source.symbols[rule.positions[i] - 1];
        differs = differs || rule.rhs[i] != written.rhs[rule.positions[i] - 1];
        edits.push_back({{span.begin - begin, span.end - begin}, std::string(spellings_[rule.rhs[i]])});
    }
    // With the same symbols, it was touched to be rid of its mid-rule actions.
    if (!differs) return {};
    return apply_edits(slice(text_, {begin, written.source.body.end}), edits);
}

std::optional<std::string> RuleWriter::renumbered_action(const WorkRule& rule) const {
    const DraftRule& written = shop_->original().rules[rule.origin.value];
    const std::string_view code = slice(text_, written.source.action);
    if (format_ != Format::yacc || code.empty() || mentions_other_names(rule, written.source.action)) return {};
    std::vector<TextEdit> edits;
    for (const ActionReference& reference : action_references(code)) {
        const auto named = [&](Symbol symbol) { return shop_->name(symbol) == reference.target; };
        if (reference.target == "$" || named(rule.lhs) || std::any_of(rule.rhs.begin(), rule.rhs.end(), named))
            continue;
        const std::uint32_t number = parse_number(reference.target).value_or(0);
        const auto kept = std::find(rule.positions.begin(), rule.positions.end(), number);
        if (number == 0 || kept == rule.positions.end()) return {};
        edits.push_back({reference.span, std::to_string(kept - rule.positions.begin() + 1)});
    }
    return apply_edits(code, edits);
}

std::string RuleWriter::alternative(const WorkRule& rule) {
    std::optional<std::string> action;
    if (rule.origin.valid()) {
        if (auto kept = rule.keeps_action ? with_symbols_replaced(rule) : std::nullopt) return std::move(*kept);
        DraftRule written = shop_->original().rules[rule.origin.value];
        if (rule.keeps_action) action = renumbered_action(rule);
        if (action) written.source.action = {};
        if (has_actions(shop_->original(), written)) lost_actions_.insert(rule.origin);
    }
    std::string text;
    for (const Symbol symbol : rule.rhs) (text += text.empty() ? "" : gap_) += spellings_[symbol];
    if (text.empty()) text = empty_;
    const Symbol precedence = explicit_precedence(*shop_, rule);
    if (format_ == Format::lemon) {
        return fmt::format("{} ::= {}.{}", shop_->name(rule.lhs), text,
                           precedence.valid() ? " [" + shop_->name(precedence) + ']' : "");
    }
    if (precedence.valid()) text += fmt::format(" %prec {}", spellings_[precedence]);
    return action ? text + ' ' + *action : text;
}

std::string RuleWriter::block(Symbol symbol, const std::vector<const WorkRule*>& rules) {
    std::vector<std::string> alternatives;
    alternatives.reserve(rules.size());
    for (const WorkRule* rule : rules) alternatives.push_back(alternative(*rule));
    const std::string& name = shop_->name(symbol);
    switch (format_) {
        case Format::lemon: return join(alternatives, "\n");
        case Format::oopg:
            return name + " := " + join(alternatives, '\n' + std::string(count_characters(name), ' ') + " := ");
        case Format::yacc: return name + "\n    : " + join(alternatives, "\n    | ") + "\n    ;";
        case Format::cup: return barred(name + " ::=", alternatives) + " ;";
        default: return barred(name + ' ' + arrow_, alternatives) + terminator_;
    }
}

}  // namespace viable::transform
