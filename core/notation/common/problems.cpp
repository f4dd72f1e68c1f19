#include "core/notation/common/problems.hpp"

#include <fmt/core.h>

#include <utility>

#include "core/notation/common/lexical.hpp"
#include "core/support/limits.hpp"
#include "core/support/text.hpp"
#include "core/support/utf8.hpp"

namespace viable::notation {
namespace {

constexpr std::size_t most_diagnostics = 100;
// What a persistent reader may pass in silence. An error costs one, and giving up more, as the search for a closer
// that never comes reads the whole text.
constexpr std::size_t most_passed = 20'000;
constexpr std::size_t cost_of_giving_up = 2'000;
constexpr std::size_t most_rule_symbols = 5'000'000;

char folded(char c) {
    return is_upper(c) ? static_cast<char>(c - 'A' + 'a') : c;
}

// Whether so many insertions, deletions, changes and swaps of neighbours make one of the other. Case does not count.
bool within_slips(std::string_view a, std::string_view b, std::size_t slips) {
    if (a.size() + slips < b.size() || b.size() + slips < a.size()) return false;
    while (!a.empty() && !b.empty() && folded(a[0]) == folded(b[0])) {
        a.remove_prefix(1);
        b.remove_prefix(1);
    }
    if (a.empty() || b.empty()) return true;
    if (slips == 0) return false;
    const auto past_slip = [&](std::size_t in_a, std::size_t in_b) {
        return within_slips(a.substr(in_a), b.substr(in_b), slips - 1);
    };
    const bool swapped = a.size() > 1 && b.size() > 1 && folded(a[0]) == folded(b[1]) && folded(a[1]) == folded(b[0]);
    return past_slip(1, 1) || past_slip(1, 0) || past_slip(0, 1) || (swapped && past_slip(2, 2));
}

}  // namespace

std::string cited(std::string_view text) {
    text = text.substr(0, text.find('\n'));
    std::size_t end = 0;
    for (int count = 0; count < 40 && end < text.size(); ++count) next_character(text, end);
    return fmt::format("{}{}", text.substr(0, end), end < text.size() ? "…" : "");
}

std::string_view nearest_spelling(std::string_view name, const std::vector<std::string_view>& candidates) {
    std::string_view best;
    if (name.size() > 100) return best;

    // Brackets are no likeness: <T> is not a slip for <E>.
    const std::size_t length = name.size() - (name.size() > 2 && name.front() == '<' && name.back() == '>' ? 2 : 0);
    std::size_t bound = length < 3 ? 1 : length < 7 ? 2 : 3;
    for (const std::string_view candidate : candidates) {
        for (; bound > 0 && within_slips(name, candidate, bound - 1); --bound) best = candidate;
    }
    return best;
}

Diagnostic start_without_rule(std::string_view name, Span span, const std::vector<std::string_view>& nonterminals) {
    Diagnostic error{Severity::error, "undefined", fmt::format("the start symbol {} has no rule", cited(name)), span,
                     "name one of the left sides, or write a rule for it"};
    if (const std::string_view near = nearest_spelling(name, nonterminals); !near.empty()) {
        error.suggestion = fmt::format("did you mean {}?", near);
        if (!span.empty()) error.edits = {{span, std::string(near)}};
    }
    return error;
}

void Problems::report(Diagnostic diagnostic) {
    if (silent_) return pass_in_silence(diagnostic.severity == Severity::error ? 1 : 0);
    const Span span = diagnostic.span;
    if (diagnostic.severity != Severity::error) {
        if (++(diagnostic.severity == Severity::warning ? warnings_ : notes_) <= most_diagnostics)
            diagnostics_->push_back(std::move(diagnostic));
    } else if (++errors_ <= most_diagnostics) {
        diagnostics_->push_back(std::move(diagnostic));
    } else {
        diagnostics_->push_back({Severity::error, "limit",
                                 fmt::format("reading stopped after {} errors", most_diagnostics), span,
                                 "check that the file is in the notation it was read as; --format names another"});
        give_up();
    }
}

void Problems::give_up() {
    if (!persistent_) throw ReadingStopped();
    silent_ = true;
    pass_in_silence(cost_of_giving_up);
}

void Problems::pass_in_silence(std::size_t cost) {
    passed_ += cost;
    if (passed_ > most_passed) throw ReadingStopped();
}

void Problems::syntax(Span span, std::string message, std::string suggestion, std::vector<TextEdit> edits) {
    // A second complaint about one place only follows from the first.
    if (failed() && diagnostics_->back().code == "syntax" && diagnostics_->back().span.begin == span.begin) return;
    report({Severity::error, "syntax", std::move(message), span, std::move(suggestion), std::move(edits)});
}

void Problems::undefined(std::string_view name, const std::vector<Span>& uses,
                         const std::vector<std::string_view>& known, std::string suggestion,
                         std::vector<TextEdit> edits) {
    if (silent_) return pass_in_silence(1);
    if (const std::string_view near = nearest_spelling(name, known); !near.empty()) {
        suggestion = fmt::format("did you mean {}?", near);
        edits.clear();
        for (const Span use : uses) edits.push_back({use, std::string(near)});
    }
    report({Severity::error, "undefined", cited(name) + " is used, but has no rule and is not declared as a token",
            uses.front(), std::move(suggestion), std::move(edits)});
}

void Problems::warning(Span span, std::string message, std::string suggestion, std::vector<TextEdit> edits) {
    report({Severity::warning, "reading", std::move(message), span, std::move(suggestion), std::move(edits)});
}

void Problems::note(Span span, std::string message, std::string suggestion) {
    report({Severity::note, "reading", std::move(message), span, std::move(suggestion)});
}

void Problems::doubt(Span span, std::string message, Spelling taken, Spelling other) {
    warning(span, std::move(message), std::move(taken.suggestion), std::move(taken.edits));
    report({Severity::note, "reading", "it can also be read another way", span, std::move(other.suggestion),
            std::move(other.edits)});
}

void Problems::never_closed(std::size_t opener, std::string_view what, std::string_view closer) {
    syntax(make_span(opener, opener + 1), fmt::format("this {} is never closed", what),
           fmt::format("end it with {}", closer));
    give_up();
}

void Problems::limit(std::size_t count, std::size_t most, std::string_view what, Span span) {
    if (count > most) past_limit(fmt::format("the grammar has more than {} {}", with_commas(most), what), span);
}

void Problems::past_limit(std::string message, Span span) {
    report({Severity::error, "limit", std::move(message), span});
    throw ReadingStopped();
}

void Problems::limit_rules(std::size_t count, Span span) {
    limit(count, limits::rules, "rules", span);
}
void Problems::limit_symbols(std::size_t count, Span span) {
    limit(count, limits::symbols, "symbols", span);
}
void Problems::limit_rule_symbols(std::size_t count, Span span) {
    limit(count, most_rule_symbols, "symbols in its rules", span);
}
void Problems::limit_patterns(std::size_t count, Span span) {
    limit(count, limits::symbols, "token patterns", span);
}
void Problems::limit_nesting(std::size_t depth, Span span) {
    limit(depth, limits::nesting, "levels of nesting", span);
}

}  // namespace viable::notation
