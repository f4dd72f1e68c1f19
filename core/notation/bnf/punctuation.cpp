#include "core/notation/bnf/punctuation.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <span>
#include <utility>

#include "core/notation/common/lexical.hpp"
#include "core/notation/common/textbook.hpp"

namespace viable::notation {
namespace {

class Punctuation {
public:
    Punctuation(std::string_view text, BnfOutline& outline, Problems& problems, SyntaxBuilder& syntax)
        : text_(text), rules_(outline.rules), problems_(&problems), syntax_(&syntax) {}

    // "S -> a ." and "T -> b ."
    bool remove_terminators(char mark) {
        const auto lacks_mark = [&](const BnfRule& rule) { return last_sign(rule) != mark; };
        const auto lacking = std::ranges::count_if(rules_, lacks_mark);
        if (lacking == 1 && rules_.size() > 2) {
            problems_->warning(std::ranges::find_if(rules_, lacks_mark)->head.lhs,
                               fmt::format("all rules but this one end in \"{}\", so it was read as a terminal", mark),
                               "end this rule with it too, if it is a terminator");
        }
        if (lacking != 0) return false;
        if (rules_.size() == 1) doubt_end(rules_[0], "the end of the rule");
        for (BnfRule& rule : rules_) remove_last_sign(rule);
        return true;
    }

    // As a sentence has them: "S -> a," or "S -> a;", and at last "T -> b." or just "T -> b".
    bool remove_list_marks() {
        if (rules_.size() < 2) return false;
        const char mark = last_sign(rules_[0]);
        const char last = last_sign(rules_.back());
        const auto earlier = std::span(rules_).first(rules_.size() - 1);
        const auto is_glued = [&](const BnfRule& rule) { return !is_space(text_[last_place(rule).begin - 1]); };
        if (!is_one_of(mark, ",;") ||
            !std::ranges::all_of(earlier, [&](const BnfRule& rule) { return last_sign(rule) == mark; }))
            return false;
        if (last != '.' && (mark == ';' || !std::ranges::all_of(earlier, is_glued))) return false;
        if (last != '.' || !std::ranges::all_of(earlier, is_glued))
            doubt_end(rules_[0], "punctuation between the rules");
        for (BnfRule& rule : rules_) {
            if (last_sign(rule) == mark || last_sign(rule) == '.') remove_last_sign(rule);
        }
        return true;
    }

    // "S -> aA / bB". Where no nonterminal has a second alternative, a grammar with recursion or ε must have meant
    // some.
    void part_at_slashes() {
        std::set<std::string_view> left_sides;
        std::vector<Span> slashes;
        bool needs_choice = false;
        for (const BnfRule& rule : rules_) {
            if (rule.alternatives.size() > 1 || !left_sides.insert(slice(text_, rule.head.lhs)).second) return;
        }
        for (const BnfRule& rule : rules_) {
            for (const BnfWord& word : rule.alternatives[0].words) {
                const std::string_view written = slice(text_, word.span);
                needs_choice = needs_choice || written == slice(text_, rule.head.lhs) || is_empty_word(written);
                for (std::size_t at = written.find('/'); at != nowhere && word.kind == BnfWord::Kind::bare;
                     at = written.find('/', at + 1))
                    slashes.push_back(make_span(word.span.begin + at, word.span.begin + at + 1));
            }
        }
        if (slashes.empty()) return;
        const auto each_as = [&](const char* plain) {
            std::vector<TextEdit> edits;
            edits.reserve(slashes.size());
            for (const Span slash : slashes) edits.push_back({slash, plain});
            return edits;
        };
        Problems::Spelling bars{"write | between alternatives", each_as("|")};
        Problems::Spelling terminals{"quote / if it is a terminal", each_as(" '/' ")};
        const bool has_letter_names =
            std::ranges::all_of(left_sides, [](std::string_view name) { return name.size() == 1; });
        if (!needs_choice && !(has_letter_names && slashes.size() > 1))
            return problems_->doubt(slashes[0], "/ was read as a terminal", std::move(terminals), std::move(bars));
        problems_->doubt(slashes[0], "/ was read as a bar between alternatives", std::move(bars), std::move(terminals));
        for (BnfRule& rule : rules_) part_rule(rule);
    }

private:
    static Span last_place(const BnfRule& rule) {
        const std::uint32_t end = rule.alternatives.back().words.back().span.end;
        return {end - 1, end};
    }

    // 0 unless the rule ends in a bare word.
    char last_sign(const BnfRule& rule) const {
        const std::vector<BnfWord>& words = rule.alternatives.back().words;
        const bool is_ellipsis = !words.empty() && slice(text_, words.back().span).ends_with("..");
        return words.empty() || words.back().kind != BnfWord::Kind::bare || is_ellipsis ? '\0'
                                                                                        : text_[last_place(rule).begin];
    }

    void doubt_end(const BnfRule& rule, std::string_view reading) {
        const Span place = last_place(rule);
        const std::string_view sign = slice(text_, place);
        problems_->doubt(place, fmt::format("\"{}\" was read as {}", sign, reading), {"remove it", {{place, ""}}},
                         {"quote it if it is a terminal", {{place, ' ' + in_quotes(sign, '\'')}}});
    }

    void remove_last_sign(BnfRule& rule) {
        std::vector<BnfWord>& words = rule.alternatives.back().words;
        syntax_->mark(last_place(rule), SyntaxKind::terminator);
        if (--words.back().span.end == words.back().span.begin) words.pop_back();
    }

    void part_rule(BnfRule& rule) {
        for (BnfWord word : std::exchange(rule.alternatives[0].words, {})) {
            for (std::size_t at = 0;
                 word.kind == BnfWord::Kind::bare && (at = slice(text_, word.span).find('/')) != nowhere;) {
                const Span slash =
                    syntax_->mark(make_span(word.span.begin + at, word.span.begin + at + 1), SyntaxKind::bar);
                if (at > 0) rule.alternatives.back().words.push_back({word.kind, {word.span.begin, slash.begin}});
                rule.alternatives.push_back({slash.end});
                word.span.begin = slash.end;
            }
            if (!word.span.empty()) rule.alternatives.back().words.push_back(word);
        }
    }

    std::string_view text_;
    std::vector<BnfRule>& rules_;
    Problems* problems_;
    SyntaxBuilder* syntax_;
};

}  // namespace

void remove_punctuation(std::string_view text, BnfOutline& outline, Problems& problems, SyntaxBuilder& syntax) {
    Punctuation punctuation(text, outline, problems, syntax);
    if (outline.is_deliberate || !punctuation.remove_list_marks()) {
        if (!punctuation.remove_terminators('.')) punctuation.remove_terminators(';');
    }
    if (!outline.is_deliberate) punctuation.part_at_slashes();
}

}  // namespace viable::notation
