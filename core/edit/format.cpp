#include <fmt/core.h>

#include <algorithm>

#include "core/edit/refactoring.hpp"
#include "core/support/utf8.hpp"

namespace viable {
namespace {

std::string_view without_blanks(std::string_view text) {
    const std::size_t first = text.find_first_not_of(" \t\n");
    return first == std::string_view::npos ? "" : text.substr(first, text.find_last_not_of(" \t\n") + 1 - first);
}

// Rewrites the gaps between the parts of rules. A gap that holds anything unexpected, such as a comment, stays.
class Formatter {
public:
    explicit Formatter(const Analysis& analysis)
        : source_(*analysis.source),
          format_(analysis.format),
          in_blocks_(format_ == Format::yacc || format_ == Format::cup) {
        const Grammar& grammar = *analysis.grammar;
        for (const RuleId rule : grammar.rules()) {
            if (is_written(grammar, grammar.lhs(rule))) rules_.push_back(&grammar.written(rule).source);
        }
        std::ranges::stable_sort(rules_, {}, [](const RuleSource* rule) { return rule->body.begin; });
        // Options written out in place give several rules from one alternative.
        rules_.erase(std::unique(rules_.begin(), rules_.end(), [](auto* a, auto* b) { return a->body == b->body; }),
                     rules_.end());
        for (const RuleSource* rule : rules_) {
            const std::size_t width = count_characters(source_.slice(rule->lhs));
            if (width <= widest_aligned) name_width_ = std::max(name_width_, width);
        }
    }

    std::vector<TextEdit> run() {
        for (std::size_t at = 0; at < rules_.size(); ++at) {
            const RuleSource& rule = *rules_[at];
            if (at == 0 || rules_[at - 1]->lhs != rule.lhs) {
                open_rule(rule);
            } else {
                separate(*rules_[at - 1], rule);
            }
            space_symbols(rule);
            if (in_blocks_ && (at + 1 == rules_.size() || rules_[at + 1]->lhs != rule.lhs)) close_rule(rule);
        }
        return std::move(edits_);
    }

private:
    static constexpr std::size_t widest_aligned = 24;

    void replace(std::size_t begin, std::size_t end, std::string text) {
        const bool in_order = begin <= end && (edits_.empty() || edits_.back().span.end <= begin);
        if (in_order && source_.slice(make_span(begin, end)) != text)
            edits_.push_back({make_span(begin, end), std::move(text)});
    }
    std::string_view gap(std::size_t begin, std::size_t end) const {
        return begin <= end ? source_.slice(make_span(begin, end)) : "?";
    }
    static std::string space_before(const RuleSource& rule) { return rule.body.empty() ? "" : " "; }

    void open_rule(const RuleSource& rule) {
        const std::string_view before = gap(0, rule.lhs.begin);
        const std::size_t indentation = before.find_last_not_of(" \t") + 1;
        if (indentation == 0 || before[indentation - 1] == '\n') replace(indentation, rule.lhs.begin, "");
        const std::string_view arrow = without_blanks(gap(rule.lhs.end, rule.body.begin));
        const std::size_t width = count_characters(source_.slice(rule.lhs));
        const std::size_t column = std::max(width, name_width_) + 1;
        bar_column_ = in_blocks_ ? 4 : column + std::max<std::size_t>(1, count_characters(arrow)) - 1;
        constexpr std::string_view arrows[] = {"->", "→", "⟶", "::=", ":=", ":", "="};
        if (std::ranges::find(arrows, arrow) == std::end(arrows)) {
            bar_column_ = 4;
            return;
        }
        const std::string lead = format_ == Format::yacc ? "\n    " : std::string(in_blocks_ ? 1 : column - width, ' ');
        const std::string follow = format_ == Format::cup && !rule.body.empty() ? "\n      " : space_before(rule);
        replace(rule.lhs.end, rule.body.begin, lead + std::string(arrow) + follow);
    }

    void separate(const RuleSource& before, const RuleSource& rule) {
        const std::string_view between = gap(before.body.end, rule.body.begin);
        if (without_blanks(between) != "|") return;
        const bool own_line = in_blocks_ || between.find('\n') != std::string_view::npos;
        replace(before.body.end, rule.body.begin,
                (own_line ? '\n' + std::string(bar_column_, ' ') : " ") + '|' + space_before(rule));
    }

    void space_symbols(const RuleSource& rule) {
        for (std::size_t at = 1; at < rule.symbols.size(); ++at) {
            const std::string_view between = gap(rule.symbols[at - 1].end, rule.symbols[at].begin);
            if (between.find_first_not_of(" \t") == std::string_view::npos)
                replace(rule.symbols[at - 1].end, rule.symbols[at].begin, " ");
        }
    }

    void close_rule(const RuleSource& rule) {
        const std::size_t next = source_.text().find_first_not_of(" \t\n", rule.body.end);
        if (next != std::string::npos && source_.text()[next] == ';') replace(rule.body.end, next, "\n    ");
    }

    const Source& source_;
    Format format_;
    bool in_blocks_;
    std::vector<const RuleSource*> rules_;
    std::size_t name_width_ = 0;
    std::size_t bar_column_ = 0;
    std::vector<TextEdit> edits_;
};

}  // namespace

std::vector<TextEdit> format_grammar(const Analysis& analysis) {
    constexpr Format laid_out[] = {Format::bnf, Format::ebnf, Format::yacc, Format::cup, Format::lemon};
    if (std::ranges::find(laid_out, analysis.format) == std::end(laid_out)) {
        throw Failure(fmt::format("there is no layout for {} files", format_name(analysis.format)));
    }
    std::vector<TextEdit> edits = Formatter(analysis).run();
    reread_unchanged(analysis, edits);
    return edits;
}

}  // namespace viable
