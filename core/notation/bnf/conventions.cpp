#include "core/notation/bnf/conventions.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "core/notation/common/lexical.hpp"
#include "core/notation/common/textbook.hpp"

namespace viable::notation {
namespace {

// Of "a" or "'a'"; else 0.
char range_end(std::string_view word) {
    if (word.size() == 3 && is_quote(word[0]) && word[2] == word[0]) word = word.substr(1, 1);
    return word.size() == 1 ? word[0] : '\0';
}

bool is_range(char first, char last) {
    return first < last && ((is_lower(first) && is_lower(last)) || (is_upper(first) && is_upper(last)) ||
                            (is_digit(first) && is_digit(last)));
}

}  // namespace

std::optional<Span> remove_augmentation(std::string_view text, BnfOutline& outline, SyntaxBuilder& syntax) {
    if (outline.rules.size() < 2 || outline.rules[0].alternatives.size() != 1 ||
        outline.rules[0].alternatives[0].words.empty())
        return std::nullopt;
    const std::vector<BnfWord>& words = outline.rules[0].alternatives[0].words;
    const std::string_view added = slice(text, outline.rules[0].head.lhs);
    const Span body{words.front().span.begin, words.back().span.end};
    const Span start = make_span(body.begin, std::min<std::size_t>(body.end, body.begin + added.size() - 1));
    const std::string_view rest = trimmed(slice(text, {start.end, body.end}));
    if (!added.ends_with('\'') || slice(text, start) != added.substr(0, added.size() - 1) ||
        !(rest.empty() || rest == "$"))
        return std::nullopt;
    const auto defines_start = [&](const BnfRule& rule) { return slice(text, rule.head.lhs) == slice(text, start); };
    if (text.find(added, body.end) != nowhere || std::ranges::none_of(outline.rules, defines_start))
        return std::nullopt;
    syntax.mark({outline.rules[0].head.lhs.begin, body.end}, SyntaxKind::keyword);
    outline.rules.erase(outline.rules.begin());
    return start;
}

void remove_end_marks(std::string_view text, std::vector<SpeltRule>& rules, SyntaxBuilder& syntax) {
    if (rules.empty() || rules[0].symbols.size() < 2 || slice(text, rules[0].symbols.back()) != "$") return;
    const std::string_view start = slice(text, rules[0].lhs);
    for (const SpeltRule& rule : rules) {
        const bool is_start = slice(text, rule.lhs) == start;
        const auto marks = std::ranges::count_if(
            rule.symbols, [&](Span span) { return slice(text, span) == "$" || slice(text, span) == start; });
        if (marks != (is_start ? 1 : 0) || (is_start && slice(text, rule.symbols.back()) != "$") ||
            slice(text, rule.lhs) == "$")
            return;
    }
    for (SpeltRule& rule : rules) {
        if (slice(text, rule.lhs) != start) continue;
        syntax.mark(rule.symbols.back(), SyntaxKind::keyword);
        rule.symbols.pop_back();
    }
}

std::set<std::string_view> empty_look_alikes(std::string_view text, const std::vector<SpeltRule>& rules,
                                             DraftBuilder& builder) {
    std::map<std::string_view, std::vector<const SpeltRule*>> alone;
    for (const SpeltRule& rule : rules) {
        const std::string_view word = rule.symbols.size() == 1 ? slice(text, rule.symbols[0]) : "";
        if (may_mean_empty(word) && !builder.find(word).valid()) alone[word].push_back(&rule);
    }
    if (alone.empty()) return {};

    std::set<std::string_view> words;
    std::set<std::string_view> in_phrases;
    std::map<std::string_view, std::vector<std::size_t>> lengths;  // of each nonterminal's alternatives
    for (const SpeltRule& rule : rules) {
        lengths[slice(text, rule.lhs)].push_back(rule.symbols.size());
        for (const Span span : rule.symbols) {
            words.insert(slice(text, span));
            if (rule.symbols.size() > 1) in_phrases.insert(slice(text, span));
        }
    }
    const bool has_own_sign = std::ranges::any_of(words, is_empty_word);
    std::set<std::string_view> empty;
    for (const auto& [word, uses] : alone) {
        const bool is_in_series =
            (word == "e" && words.contains("d") && words.contains("f")) || (word == "null" && words.contains("true"));
        const auto is_only_rule = [&](const SpeltRule* use) { return lengths[slice(text, use->lhs)].size() == 1; };
        if (in_phrases.contains(word) || is_in_series || std::ranges::all_of(uses, is_only_rule)) continue;
        Problems::Spelling as_empty{"write ε for the empty string"};
        Problems::Spelling as_terminal{"quote it if it is a terminal"};
        for (const SpeltRule* use : uses) {
            as_empty.edits.push_back({use->symbols[0], "ε"});
            as_terminal.edits.push_back({use->symbols[0], in_quotes(word, '\'')});
        }
        const auto has_longer_sibling = [&](const SpeltRule* use) {
            return std::ranges::max(lengths[slice(text, use->lhs)]) > 1;
        };
        if (!has_own_sign && !(word == "e" && words.contains("d")) && std::ranges::any_of(uses, has_longer_sibling))
            empty.insert(word);
        if (!empty.contains(word)) std::swap(as_empty, as_terminal);
        builder.problems().doubt(
            uses[0]->symbols[0],
            fmt::format("{} was read as {}", word, empty.contains(word) ? "the empty string" : "a terminal"),
            std::move(as_empty), std::move(as_terminal));
    }
    return empty;
}

bool is_glued_range(std::string_view word) {
    return word.size() > 3 && is_range(word.front(), word.back()) && is_ellipsis(word.substr(1, word.size() - 2));
}

std::optional<Ellipsis> ellipsis_in(std::string_view text, const std::vector<SpeltRule>& rules, std::size_t at) {
    const std::vector<Span>& own = rules[at].symbols;
    if (own.empty() || own.size() > 3) return std::nullopt;
    const auto characters = [](char first, char last) {
        std::string all;
        for (char c = first; c <= last; ++c) all += c;
        return all;
    };
    if (const std::string_view word = slice(text, own[0]); own.size() == 1 && is_glued_range(word))
        return Ellipsis{characters(word.front(), word.back())};
    const auto dots = std::ranges::find_if(own, [&](Span span) { return is_ellipsis(slice(text, span)); });
    if (dots == own.end() || dots - own.begin() > 1 || own.end() - dots > 2) return std::nullopt;
    const auto neighbour = [&](std::size_t other) {
        return other < rules.size() && rules[other].lhs == rules[at].lhs && rules[other].symbols.size() == 1
                   ? slice(text, rules[other].symbols[0])
                   : "";
    };
    const bool has_first = dots != own.begin();
    const bool has_last = dots + 1 != own.end();
    const std::string_view first = has_first ? slice(text, own.front()) : neighbour(at - 1);
    const std::string_view last = has_last ? slice(text, own.back()) : neighbour(at + 1);
    if (!is_range(range_end(first), range_end(last))) return std::nullopt;
    return Ellipsis{characters(static_cast<char>(range_end(first) + (has_first ? 0 : 1)),
                               static_cast<char>(range_end(last) - (has_last ? 0 : 1))),
                    is_quote(first[0])};
}

}  // namespace viable::notation
