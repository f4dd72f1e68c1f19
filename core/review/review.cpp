#include "core/review/review.hpp"

#include <algorithm>

#include "core/notation/common/code_tokens.hpp"
#include "core/run/scanner_choice.hpp"
#include "core/table/syntax_analysis.hpp"

namespace viable {
namespace {

// A rule's code without blanks and comments, with the labels and types that give it its meaning. A mid-rule action goes
// with its place.
std::vector<std::string> action_words(const Syntax& syntax, const Grammar& grammar, RuleId rule) {
    std::vector<std::string> words;
    const auto add_code = [&](RuleId owner) {
        const auto& action = syntax.rules[written_id(grammar, owner)].action;
        if (!action) return;
        for (const notation::CodeToken& token : notation::code_tokens(action->code, make_span(0, action->code.size())))
            words.emplace_back(token.text);
    };
    const auto add_type = [&](SymbolId symbol) {
        const DraftSymbolId written = grammar.draft_symbol(symbol);
        words.push_back(written.value < syntax.types.size() ? syntax.types[written] : "");
    };
    for (const SymbolLabel& label : syntax.rules[written_id(grammar, rule)].labels)
        words.emplace_back(syntax.source().slice(label.name));
    add_type(grammar.lhs(rule));
    for (const SymbolId symbol : grammar.rhs(rule)) {
        if (grammar.info(symbol).role == SymbolRole::action) add_code(grammar.rules_of(symbol).front());
        add_type(symbol);
    }
    add_code(rule);
    return words;
}

std::vector<RuleId> rules_without_descent(const Lineage& lineage) {
    const Grammar& grammar = lineage.after();
    std::vector<RuleId> rules;
    for (const RuleId rule : grammar.rules()) {
        if (lineage.fragment(rule).empty() && grammar.info(grammar.lhs(rule)).role != SymbolRole::action)
            rules.push_back(rule);
    }
    return rules;
}

std::vector<SampleChange> sample_changes(const Analysis& before, const Analysis& after, const Companion& companion,
                                         Control control) {
    const std::string scanner_path = choose_scanner(*syntax_of(after), *after.grammar, companion).path;
    const auto file = scanner_path.empty() ? nullptr : load_project_file(scanner_path);
    const auto results_of = [&](Analysis analysis) {
        const SyntaxPtr syntax = syntax_of(analysis);
        // The samples' files are named from the new grammar's folder.
        analysis.source = std::make_shared<const Source>(analysis.source->text(), after.source->path());
        const auto scanner = std::make_shared<const Scanner>(analysis.grammar, companion.token_table,
                                                             scanner_setup(*syntax, companion, file), control);
        return run_corpus({analysis, scanner, parser_traits_of(*syntax), {.takes_names = true}}, companion.samples,
                          control)
            .results;
    };
    const std::vector<SampleResult> was = results_of(before);
    const std::vector<SampleResult> is = results_of(after);
    std::vector<SampleChange> changes;
    for (std::size_t at = 0; at < std::min(was.size(), is.size()); ++at) {
        if (was[at].accepted != is[at].accepted || was[at].passed != is[at].passed)
            changes.push_back({was[at], is[at]});
    }
    return changes;
}

}  // namespace

TableReview review_tables(const Analysis& before, const Analysis& after, Control control) {
    assert(before.lr && after.lr);
    TableReview review{before, after, find_renames(*before.grammar, *after.grammar)};
    Analysis& old = review.before;
    if (!review.renames.empty()) {
        old.grammar = with_renames(*before.grammar, review.renames);
        old.lr = build_lr_table(old.grammar, old.method, old.options.max_states, control);
    }
    const Lineage lineage(*old.grammar, *after.grammar);
    review.added_rules = rules_without_descent(lineage);
    review.removed_rules = rules_without_descent(Lineage(*after.grammar, *old.grammar));
    const SyntaxPtr old_syntax = syntax_of(before);
    const SyntaxPtr syntax = syntax_of(after);
    for (const RuleId rule : after.grammar->rules()) {
        const Fragment& fragment = lineage.fragment(rule);
        if (rule != Grammar::start_rule && !fragment.empty() &&
            action_words(*old_syntax, *old.grammar, fragment.back().rule) !=
                action_words(*syntax, *after.grammar, rule))
            review.edited_actions.push_back(rule);
    }
    review.conflicts = conflict_changes(*old.lr, *after.lr);
    if (!review.conflicts.added.empty())
        review.blame = blame_conflicts(old, after, lineage, review.conflicts.added, control);
    review.settled = new_resolutions(*old.lr, *after.lr);
    review.splits = (!after.lr->conflicts().empty() || !old.lr->conflicts().empty()) &&
                    (parser_traits_of(*syntax).is_general || parser_traits_of(*old_syntax).is_general);

    return review;
}

Review review_edit(const Analysis& before, const Analysis& after, const Companion& companion, Control control) {
    Review review{review_tables(before, after, control)};
    review.sentences = sentence_changes(review.before.lr, after.lr, control);
    if (!companion.samples.empty()) review.samples = sample_changes(before, after, companion, control);
    return review;
}

Review::Behaviour Review::behaviour() const {
    const bool breaks_sample =
        std::ranges::any_of(samples, [](const SampleChange& change) { return change.before.accepted; });
    if (breaks_sample || !sentences.lost.empty() || !sentences.reparsed.empty()) return Behaviour::changed;
    return sentences.keeps_all && edited_actions.empty() && !splits ? Behaviour::same : Behaviour::same_so_far;
}

}  // namespace viable
