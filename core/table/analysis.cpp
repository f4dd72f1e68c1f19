#include "core/table/analysis.hpp"

#include <algorithm>

#include "core/grammar/checks.hpp"
#include "core/table/table_checks.hpp"

namespace viable {
namespace {

void append(Diagnostics& all, Diagnostics more) {
    all.insert(all.end(), std::make_move_iterator(more.begin()), std::make_move_iterator(more.end()));
}

// That a repeated rule is never reduced goes without saying.
bool is_consequence(const Diagnostic& later, const Diagnostics& earlier) {
    return later.code == "never-reduced" && std::any_of(earlier.begin(), earlier.end(), [&](const Diagnostic& cause) {
               return cause.code == "duplicate-rule" && cause.span == later.span;
           });
}

void add_table(Analysis& analysis, Control control) {
    try {
        if (analysis.method == Method::ll1) {
            analysis.ll = std::make_shared<LlTable>(analysis.grammar, control);
            return;
        }
        analysis.lr = build_lr_table(analysis.grammar, analysis.method, analysis.options.max_states, control);
        Diagnostics found = check_table(*analysis.lr);
        std::erase_if(found, [&](const Diagnostic& later) { return is_consequence(later, analysis.diagnostics); });
        append(analysis.diagnostics, std::move(found));
    } catch (const LimitExceeded& limit) {
        analysis.diagnostics.push_back({Severity::error, "limit", limit.what(), analysis.grammar->draft().method_span});
    }
}

}  // namespace

Analysis analyse(std::shared_ptr<const Source> source, const AnalysisOptions& options, Control control) {
    Analysis analysis{std::move(source), options};
    ReadOptions& read = analysis.options.read;
    read.top_down = options.method == Method::ll1;
    Reading reading = read_grammar(*analysis.source, read);
    const auto asked = reading.grammar ? reading.grammar->draft().method : std::nullopt;
    analysis.method = options.method.value_or(asked.value_or(Method::lalr));
    if (analysis.method == Method::ll1 && !read.top_down && has_phrases(reading.format)) {
        read.top_down = true;
        reading = read_grammar(*analysis.source, read);
    }
    analysis.format = reading.format;
    analysis.diagnostics = std::move(reading.diagnostics);
    analysis.grammar = std::move(reading.grammar);
    if (analysis.grammar) {
        control.throw_if_cancelled();
        append(analysis.diagnostics, check_grammar(*analysis.grammar, *analysis.source, options.build_table));
        if (options.build_table && !has_errors(analysis.diagnostics)) add_table(analysis, control);
    }
    sort_by_place(analysis.diagnostics);
    return analysis;
}

std::size_t Analysis::conflict_count() const {
    return lr ? lr->conflicts().size() : ll ? ll->conflicts().size() : 0;
}

bool Analysis::conflicts_expected() const {
    if (!lr) return conflict_count() == 0;
    const ConflictCounts counts = count_conflicts(*lr);
    const Draft& draft = grammar->draft();
    return counts.shift_reduce <= draft.expect.value_or(ExpectedConflicts()).count &&
           counts.reduce_reduce <= draft.expect_rr.value_or(ExpectedConflicts()).count;
}

Classification classify(const GrammarPtr& grammar, Method method, std::size_t max_states, Control control) {
    try {
        if (method == Method::ll1) return {.method = method, .conflicts = LlTable(grammar, control).conflicts().size()};
        const LrTablePtr table = build_lr_table(grammar, method, max_states, control);
        return {method, false, table->state_count(), table->conflicts().size(), table->resolved_count()};
    } catch (const LimitExceeded& limit) {
        return {.method = method, .past_limit = true, .limit = limit.what()};
    }
}

}  // namespace viable
