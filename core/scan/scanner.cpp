#include "core/scan/scanner.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include "core/scan/dfa.hpp"
#include "core/scan/nfa.hpp"
#include "core/support/utf8.hpp"

namespace viable {
namespace {

std::string rule_title(const Grammar& grammar, const LexicalRule& rule) {
    const std::string pattern = visible_text(rule.pattern);
    const std::string_view place = rule.origin == LexicalRule::Origin::table ? " in the token table" : "";
    if (!rule.terminal.valid()) return fmt::format("the pattern /{}/{}", pattern, place);
    return fmt::format("the pattern /{}/ of {}{}", pattern, grammar.name(rule.terminal), place);
}

// A guess that fails is no fault, unless a terminal that the grammar needs is left with no text at all.
void report_dead_rules(const Grammar& grammar, const Lexicon& lexicon, const Nfa& nfa,
                       const std::vector<RuleFate>& fates, Diagnostics& diagnostics) {
    IdVector<SymbolId, bool> settled(grammar.terminal_count(), false);
    for (std::size_t at = 0; at < fates.size(); ++at) {
        if (fates[at].wins && lexicon.rules[at].terminal.valid()) settled[lexicon.rules[at].terminal] = true;
    }
    for (std::size_t at = 0; at < fates.size(); ++at) {
        const LexicalRule& rule = lexicon.rules[at];
        if (fates[at].wins || nfa.starts()[at] == Nfa::none) continue;
        if (rule.origin != LexicalRule::Origin::grammar && rule.origin != LexicalRule::Origin::table) {
            if (!rule.terminal.valid() || settled[rule.terminal] || !grammar.useful(rule.terminal)) continue;
            settled[rule.terminal] = true;
        }
        const std::string title = rule_title(grammar, rule);
        if (fates[at].loses_to == Dfa::none) {
            diagnostics.push_back({Severity::warning, "empty-token", title + " matches nothing but the empty text",
                                   rule.span, "A token has at least one character."});
        } else {
            diagnostics.push_back({Severity::warning, "never-matches",
                                   fmt::format("{} can never match: {} comes first", title,
                                               rule_title(grammar, lexicon.rules[fates[at].loses_to])),
                                   rule.span,
                                   "Of two matches of one length the earlier pattern wins; put the narrower first."});
        }
    }
}

class Matcher {
public:
    struct Match {
        std::uint32_t rule = Dfa::none;
        std::size_t end = 0;
    };

    Matcher(const Dfa& dfa, std::string_view text) : dfa_(dfa), text_(text) {}

    Match longest(std::size_t begin, std::uint32_t mode) {
        Match match{Dfa::none, begin};
        std::uint32_t last_good = dfa_.starts[mode];
        std::size_t at = begin;
        for (std::uint32_t state = last_good; at < text_.size();) {
            const std::size_t block = at / block_size;
            state = advance(state, at);
            if (state == Dfa::none || (at / block_size != block && is_dead_end(state, at))) break;
            if (dfa_.accepts[state] == Dfa::none) continue;
            match = {dfa_.accepts[state], at};
            last_good = state;
        }
        if (at - match.end > block_size) remember_dead_end(last_good, match.end, at);
        return match;
    }

private:
    static constexpr std::size_t block_size = 64;
    // The states that are known to find no match from the start of one block of text on, the latest first. There may be
    // several, as with two kinds of comment.
    using DeadEnds = std::array<std::uint32_t, 16>;

    std::uint32_t advance(std::uint32_t state, std::size_t& at) const {
        return dfa_.move(state, dfa_.alphabet.class_of(next_character(text_, at)));
    }

    bool is_dead_end(std::uint32_t state, std::size_t at) const {
        if (dead_ends_.empty()) return false;
        const DeadEnds& known = dead_ends_[at / block_size];
        return std::find(known.begin(), known.end(), state) != known.end();
    }

    // Else each of many unclosed comments would be read to the end of the text.
    void remember_dead_end(std::uint32_t state, std::size_t at, std::size_t end) {
        DeadEnds blank;
        blank.fill(Dfa::none);
        dead_ends_.resize(text_.size() / block_size + 1, blank);
        while (at < end) {
            const std::size_t block = at / block_size;
            state = advance(state, at);
            if (at / block_size == block || is_dead_end(state, at)) continue;
            DeadEnds& known = dead_ends_[at / block_size];
            std::copy_backward(known.begin(), known.end() - 1, known.end());
            known.front() = state;
        }
    }

    const Dfa& dfa_;
    std::string_view text_;
    std::vector<DeadEnds> dead_ends_;
};

void add_bad_text(std::vector<Token>& tokens, Span span) {
    if (!tokens.empty() && !tokens.back().terminal.valid() && tokens.back().span.end == span.begin) {
        tokens.back().span.end = span.end;
    } else {
        tokens.push_back({{}, span});
    }
}

}  // namespace

Scanner::Scanner(GrammarPtr grammar, const TokenTable& table, Control control)
    : grammar_(std::move(grammar)), lexicon_(make_lexicon(*grammar_, table, diagnostics_)) {
    Nfa nfa;
    for (const LexicalRule& rule : lexicon_.rules) {
        try {
            nfa.add_rule(rule.pattern, rule.ignore_case);
        } catch (const BadPattern& fault) {
            const bool past_limit = dynamic_cast<const PatternPastLimit*>(&fault) != nullptr;
            diagnostics_.push_back({Severity::error, past_limit ? "limit" : "pattern",
                                    fmt::format("cannot read {}: {}", rule_title(*grammar_, rule), fault.what()),
                                    rule.span});
        }
    }
    std::vector<RuleFate> fates;
    dfa_ = std::make_shared<Dfa>(minimise(determinise(nfa, lexicon_, fates, control), lexicon_, control));
    report_dead_rules(*grammar_, lexicon_, nfa, fates, diagnostics_);
    sort_by_place(diagnostics_);
}

InputPtr Scanner::scan(Source source, Control control) const {
    auto input = std::make_shared<Input>(Input{std::move(source), {}});
    const std::string& text = input->source.text();
    std::vector<Token>& tokens = input->tokens;
    const Draft& draft = grammar_->draft();
    if (draft.supplied_first.valid()) tokens.push_back({grammar_->symbol_of(draft.supplied_first), {}});

    Matcher matcher(*dfa_, text);
    std::uint32_t mode = 0;
    std::size_t begin = 0;  // before `at` while a token is being gathered from several matches
    for (std::size_t at = 0; at < text.size();) {
        control.throw_if_cancelled();
        const Matcher::Match match = matcher.longest(at, mode);
        if (match.rule == Dfa::none) {
            next_character(text, at);
            add_bad_text(tokens, make_span(begin, at));
        } else {
            const LexicalRule& rule = lexicon_.rules[match.rule];
            at = match.end;
            if (rule.next_mode != LexicalRule::same_mode) mode = rule.next_mode;
            if (rule.kind == TokenPattern::Kind::more) continue;
            if (rule.kind == TokenPattern::Kind::token) tokens.push_back({rule.terminal, make_span(begin, at)});
        }
        begin = at;
    }
    if (begin < text.size()) add_bad_text(tokens, make_span(begin, text.size()));

    // An error at the end is shown after the last token, not on a blank line below it.
    const std::uint32_t end = tokens.empty() ? 0 : tokens.back().span.end;
    if (draft.supplied_last.valid()) tokens.push_back({grammar_->symbol_of(draft.supplied_last), {end, end}});
    if (tokens.empty() || tokens.back().terminal != Grammar::end_symbol)
        tokens.push_back({Grammar::end_symbol, {end, end}});
    return input;
}

}  // namespace viable
