// A general parser that ignores precedence says whether the rules derive the input. If they do, it is asked again from
// the stacks that the real parser had. The first stack from which it fails is just after the move that lost the input.
#include "core/run/rejection.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "core/forest/all_trees.hpp"
#include "core/grammar/display.hpp"
#include "core/grammar/findings.hpp"
#include "core/trace/derivation.hpp"
#include "core/trace/runtime.hpp"
#include "core/trace/wording.hpp"

namespace viable {
namespace {

class LossFinder {
public:
    LossFinder(const Analysis& analysis, const Trace& trace, Control control)
        : analysis_(analysis), grammar_(trace.grammar()), given_(trace), control_(control) {
        whole_ = trace.lr ? trace.lr->with_dropped_states(control)
                          : build_lr_table(analysis.grammar, Method::lalr, analysis.options.max_states, control);
        if (!whole_) whole_ = trace.lr;
    }

    bool derives(std::span<const SymbolId> stack = {}, std::uint32_t position = 0) const {
        constexpr std::size_t most_size = 3'000'000;
        return parse_generally(*whole_, given_.input->tokens,
                               {.ignores_precedence = true,
                                .keeps_trees = false,
                                .most_size = most_size,
                                .stack = stack,
                                .position = position},
                               control_)
            .accepted;
    }

    std::optional<Loss> loss() const { return given_.lr ? bottom_up_loss() : top_down_loss(); }

private:
    // With all its steps, and up to the first error.
    TracePtr retraced() const {
        std::vector<Choice> choices;
        for (std::size_t step = 0; step < given_.steps.size(); ++step) {
            if (given_.steps[step].forced) choices.push_back({step, given_.steps[step].rule});
        }
        const TraceOptions options{.recover = false, .runtime = given_.runtime};
        return given_.lr ? trace_lr(given_.lr, given_.input, choices, control_, options)
                         : trace_ll(given_.ll, given_.input, choices, control_, options);
    }

    bool is_disputed(const Trace& trace, std::size_t step) const {
        const SymbolId token = trace.lookahead(step);
        const StateId state = trace.state(step);
        const SymbolId used =
            trace.runtime ? trace.runtime->entry_used(state, token) : trace.lr->stand_in(state, token);
        return trace.steps[step].at_conflict || (used.valid() && used != token) ||
               resolution_at(trace, step) != nullptr;
    }

    static const Resolution* resolution_at(const Trace& trace, std::size_t step) {
        const auto resolutions = trace.lr->resolutions(trace.state(step));
        const auto found = std::ranges::find(resolutions, trace.lookahead(step), &Resolution::token);
        return found == resolutions.end() ? nullptr : &*found;
    }

    std::optional<Loss> bottom_up_loss() const {
        const TracePtr trace = retraced();
        const std::size_t last = trace->errors.empty() ? trace->steps.size() - 1 : trace->errors.front().step;
        std::vector<std::size_t> disputed;
        for (std::size_t step = 0; step < last; ++step) {
            if (is_disputed(*trace, step)) disputed.push_back(step);
        }
        const auto first_lost = std::ranges::partition_point(disputed, [&](std::size_t step) {
            // By their states, since a token may have been shifted as another.
            std::vector<SymbolId> stack;
            for (const StackEntry& entry : trace->stack(step + 1)) {
                if (entry.symbol.valid()) stack.push_back(trace->lr->automaton().accessing_symbol(entry.state));
            }
            return derives(stack, trace->steps[step + 1].position);
        });
        if (first_lost != disputed.end()) return described(*trace, *first_lost);
        if (trace->errors.empty()) return disputed.empty() ? std::nullopt : described(*trace, disputed.back());
        const ParseError& error = trace->errors.front();
        if (error.raised_by.valid())
            return Loss{
                Loss::Cause::action,      error.position, trace->state(last), {}, rule_span(grammar_, error.raised_by),
                error_text(*trace, error)};
        return described(*trace, last);
    }

    std::optional<Loss> described(const Trace& trace, std::size_t step) const {
        const SymbolId token = trace.lookahead(step);
        const std::string name = token == Grammar::end_symbol ? "the end of input" : display_name(grammar_, token);
        Loss loss{.position = trace.steps[step].position, .state = trace.state(step)};
        const std::string move =
            trace.steps[step].kind == Step::Kind::error ? "fail" : choice_text(trace, {step, trace.steps[step].rule});
        if (trace.steps[step].at_conflict) {
            const auto conflicts = trace.lr->conflicts(loss.state);
            const Conflict& conflict =
                *std::ranges::find(conflicts, trace.lr->stand_in(loss.state, token), &Conflict::token);
            loss.conflict = static_cast<std::size_t>(&conflict - trace.lr->conflicts().data());
            loss.span = rule_span(grammar_, conflict.actions.back().rule);
            loss.text = fmt::format("state {} has a conflict on {}, and the parser chose to {}",
                                    trace.lr->state_name(loss.state), name, move);
        } else if (const Resolution* resolution = resolution_at(trace, step)) {
            loss.cause = Loss::Cause::precedence;
            const SymbolInfo& info = grammar_.info(token);
            loss.span = info.precedence_span.empty() ? rule_span(grammar_, resolution->rule) : info.precedence_span;
            loss.text = fmt::format("the precedence of {} in line {}, against that of {}, makes state {} {}", name,
                                    analysis_.source->line_of(loss.span.begin), rule_text(grammar_, resolution->rule),
                                    trace.lr->state_name(loss.state), move);
        } else if (is_disputed(trace, step)) {
            loss.cause = Loss::Cause::fallback;
            loss.span = grammar_.info(token).span;
            const SymbolId used =
                trace.runtime ? trace.runtime->entry_used(loss.state, token) : trace.lr->stand_in(loss.state, token);
            loss.text = fmt::format("state {} takes {} for {}{}", trace.lr->state_name(loss.state), name,
                                    display_name(grammar_, used),
                                    trace.runtime ? ", since Lemon tries that before a default reduction" : "");
            return loss;
        } else {
            return std::nullopt;
        }
        blame_merge(trace, loss);
        return loss;
    }

    // LALR(1) has the fault only because it merged states if the same parser with those apart accepts.
    void blame_merge(const Trace& trace, Loss& loss) const {
        if (trace.lr->method() != Method::lalr || std::ranges::any_of(trace.steps, &Step::forced)) return;
        try {
            const LrTablePtr split =
                build_lr_table(analysis_.grammar, Method::minimal, analysis_.options.max_states, control_);
            if (split->state_count() == trace.lr->state_count() ||
                !trace_lr(split, trace.input, {}, control_, {.recover = false})->accepted())
                return;
        } catch (const LimitExceeded&) {
            return;
        }
        loss.cause = Loss::Cause::merge;
        loss.text = fmt::format("LALR(1) merges states that differ into state {}, so {}; minimal LR(1) accepts it",
                                trace.lr->state_name(loss.state), loss.text);
    }

    // The first expansion that differs from those of a tree.
    std::optional<Loss> top_down_loss() const {
        const AllTrees trees(whole_, given_.input, IdVector<RuleId, RuleTraits>(grammar_.rule_count()), control_);
        if (trees.count() == 0) return std::nullopt;
        const TracePtr trace = retraced();
        constexpr std::uint64_t most_trees = 20;
        std::optional<std::size_t> latest;
        for (std::uint64_t number = 0; number < std::min(trees.count(), most_trees); ++number) {
            const TracePtr tree = trees.trace(number, control_);
            const std::vector<NodeId> expanded = expanded_nodes(*tree, Derivation::leftmost);
            auto next = expanded.begin();
            const auto differs = std::ranges::find_if(trace->steps, [&](const Step& step) {
                return step.rule.valid() && (!next->valid() || tree->nodes[*next++].rule != step.rule);
            });
            if (differs != trace->steps.end() && differs->at_conflict)
                latest = std::max(latest.value_or(0), static_cast<std::size_t>(differs - trace->steps.begin()));
        }
        if (!latest) return std::nullopt;
        const Step& step = trace->steps[*latest];
        const auto& all = trace->ll->conflicts();
        const auto conflict = std::ranges::find_if(all, [&](const auto& one) {
            return one.nonterminal == grammar_.lhs(step.rule) && one.token == trace->lookahead(*latest);
        });
        return Loss{Loss::Cause::conflict,
                    step.position,
                    {},
                    static_cast<std::size_t>(conflict - all.begin()),
                    rule_span(grammar_, step.rule),
                    fmt::format("{} has a conflict on {}, and the parser chose to expand {}",
                                display_name(grammar_, conflict->nonterminal), display_name(grammar_, conflict->token),
                                rule_text(grammar_, step.rule))};
    }

    const Analysis& analysis_;
    const Grammar& grammar_;
    const Trace& given_;
    Control control_;
    LrTablePtr whole_;
};

}  // namespace

std::string_view loss_cause_name(Loss::Cause cause) {
    constexpr std::array<std::string_view, 5> names{"conflict", "precedence", "merge", "fallback", "action"};
    return names[static_cast<std::size_t>(cause)];
}

Rejection explain_rejection(const Analysis& analysis, const Trace& trace, Control control) {
    const bool chooses =
        trace.lr ? !trace.lr->conflicts().empty() || !trace.lr->resolutions().empty() : !trace.ll->conflicts().empty();
    const bool has_bad_text =
        std::ranges::any_of(trace.input->tokens, [](const Token& token) { return !token.terminal.valid(); });
    if (has_bad_text || (!chooses && !trace.runtime)) return {false};
    Rejection rejection;
    if (trace.input->tokens.size() > max_explained_tokens) return rejection;
    try {
        const LossFinder finder(analysis, trace, control);
        rejection.in_language = finder.derives();
        if (*rejection.in_language) rejection.loss = finder.loss();
    } catch (const LimitExceeded&) {
        // What is not set is unknown.
    }
    return rejection;
}

}  // namespace viable
