#include "core/notation/common/problems.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "core/support/limits.hpp"
#include "core/support/text.hpp"
#include "core/support/utf8.hpp"

namespace viable::notation {
namespace {

constexpr std::size_t most_diagnostics = 100;

// Insertions, deletions, changes and swaps of neighbours.
std::size_t spelling_distance(std::string_view a, std::string_view b) {
    std::vector<std::size_t> before(b.size() + 1);
    std::vector<std::size_t> last(b.size() + 1);
    std::vector<std::size_t> row(b.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (std::size_t i = 1; i <= a.size(); ++i) {
        before.swap(last);
        last.swap(row);
        row[0] = i;
        for (std::size_t j = 1; j <= b.size(); ++j) {
            row[j] = std::min({last[j] + 1, row[j - 1] + 1, last[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
                row[j] = std::min(row[j], before[j - 2] + 1);
            }
        }
    }
    return row.back();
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
    const std::string lower = ascii_lower(name);
    std::size_t bound = name.size() < 3 ? 1 : name.size() < 7 ? 2 : 3;
    for (const std::string_view candidate : candidates) {
        if (candidate.size() + bound <= name.size() || name.size() + bound <= candidate.size()) continue;
        if (const std::size_t distance = spelling_distance(lower, ascii_lower(candidate)); distance < bound) {
            best = candidate;
            bound = distance;
        }
    }
    return best;
}

void Problems::report(Diagnostic diagnostic) {
    const Span span = diagnostic.span;
    if (diagnostic.severity != Severity::error) {
        if (++remarks_ <= most_diagnostics) diagnostics_->push_back(std::move(diagnostic));
    } else if (++errors_ <= most_diagnostics) {
        diagnostics_->push_back(std::move(diagnostic));
    } else {
        diagnostics_->push_back({Severity::error, "limit",
                                 fmt::format("reading stopped after {} errors", most_diagnostics), span,
                                 "check that the file is in the notation it was read as; --format names another"});
        throw ReadingStopped();
    }
}

void Problems::syntax(Span span, std::string message, std::string suggestion, std::vector<TextEdit> edits) {
    // A second complaint about one place only follows from the first.
    if (failed() && diagnostics_->back().code == "syntax" && diagnostics_->back().span.begin == span.begin) return;
    report({Severity::error, "syntax", std::move(message), span, std::move(suggestion), std::move(edits)});
}

void Problems::undefined(std::string_view name, const std::vector<Span>& uses,
                         const std::vector<std::string_view>& known, std::string suggestion,
                         std::vector<TextEdit> edits) {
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

void Problems::never_closed(std::size_t opener, std::string_view what, std::string_view closer) {
    syntax(make_span(opener, opener + 1), fmt::format("this {} is never closed", what),
           fmt::format("end it with {}", closer));
    throw ReadingStopped();
}

void Problems::limit(std::size_t count, std::size_t most, std::string_view what, Span span) {
    if (count <= most) return;
    report({Severity::error, "limit", fmt::format("the grammar has more than {} {}", with_commas(most), what), span});
    throw ReadingStopped();
}

void Problems::limit_rules(std::size_t count, Span span) {
    limit(count, limits::rules, "rules", span);
}
void Problems::limit_symbols(std::size_t count, Span span) {
    limit(count, limits::symbols, "symbols", span);
}
void Problems::limit_nesting(std::size_t depth, Span span) {
    limit(depth, limits::nesting, "levels of nesting", span);
}

}  // namespace viable::notation
