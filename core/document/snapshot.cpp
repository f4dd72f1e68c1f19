#include "core/document/snapshot.hpp"

#include <utility>

#include "core/diagram/automata/selection.hpp"
#include "core/edit/correspondence.hpp"
#include "core/edit/involved_rules.hpp"
#include "core/notation/descriptor.hpp"
#include "core/scan/lex/lex_file.hpp"
#include "core/support/parallel.hpp"
#include "core/syntax/mentions.hpp"
#include "core/table/syntax_analysis.hpp"

namespace viable {
namespace {

std::shared_ptr<const diagram::Selector> owning_selector(const LrTablePtr& table) {
    struct Owner {
        explicit Owner(LrTablePtr owned) : table(std::move(owned)), selector(*table) {}
        LrTablePtr table;
        diagram::Selector selector;
    };
    const auto owner = std::make_shared<const Owner>(table);
    return {owner, &owner->selector};
}

// Its comments are Yacc's, which is all that an editor asks of the notation.
SnapshotPtr scanner_snapshot(const std::shared_ptr<const Source>& source) {
    const LexFilePtr file = read_lex_file(source);
    const auto syntax =
        std::make_shared<const Syntax>(Syntax{&notation_of(Format::yacc), {source}, file->tokens, file->diagnostics});
    return std::make_shared<const Snapshot>(
        Snapshot{.analysis = {.source = source, .format = Format::yacc, .diagnostics = file->diagnostics},
                 .syntax = syntax,
                 .mentions = std::make_shared<const Mentions>(syntax),
                 .scanner_file = file});
}

}  // namespace

SymbolId Snapshot::symbol_at(std::size_t offset) const {
    const std::optional<Mention> mention = analysis.grammar ? mentions->at(offset) : std::nullopt;
    return mention ? analysis.grammar->symbol_of(mention->symbol) : SymbolId();
}

RuleId Snapshot::rule_at(std::size_t offset) const {
    return analysis.grammar ? numbered_rule(*analysis.grammar, mentions->rule_at(offset)) : RuleId();
}

SnapshotPtr take_snapshot(std::shared_ptr<const Source> source, const AnalysisOptions& options,
                          const Snapshot& previous, const Stopwatch& stopwatch, Control control) {
    if (is_scanner_path(source->path()) && !options.read.format) return scanner_snapshot(source);
    const double started = stopwatch ? stopwatch() : 0;
    auto snapshot = std::make_shared<Snapshot>();
    SyntaxAnalysis read = analyse_with_syntax(std::move(source), options, control);
    const Analysis& analysis = snapshot->analysis = std::move(read.analysis);
    snapshot->syntax = std::move(read.syntax);
    if (stopwatch) snapshot->milliseconds = stopwatch() - started;
    snapshot->mentions = std::make_shared<const Mentions>(snapshot->syntax);
    if (!analysis.grammar) return snapshot;
    const auto work_out = [&](std::size_t half) {
        if (half == 0) {
            snapshot->sets = std::make_shared<const GrammarSets>(*analysis.grammar, RuleScope::written);
            if (snapshot->has_table()) snapshot->first_conflicts = first_conflicts(analysis, control);
            if (analysis.lr) snapshot->selector = owning_selector(analysis.lr);
        } else if (snapshot->has_table() && previous.has_table()) {
            const ShortestPaths* paths = previous.selector ? &previous.selector->paths() : nullptr;
            snapshot->since_previous = std::make_shared<const Correspondence>(previous.analysis, analysis, paths);
        }
    };
    control.throw_if_cancelled();
    constexpr std::size_t states_worth_a_thread = 2'000;
    if (analysis.lr && analysis.lr->state_count() >= states_worth_a_thread) {
        for_each_in_parallel(2, work_out);
    } else {
        for (const std::size_t half : {0, 1}) work_out(half);
    }
    return snapshot;
}

}  // namespace viable
