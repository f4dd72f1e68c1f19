// Each edit is undone in turn, on the rules and not in the text, and the table built again. The one that takes the most
// new conflicts with it is blamed and stays undone, until none is left.
//
// A new clause whose keyword is unreserved has three edits: the clause, its use, and the keyword's place in the list of
// names. Undoing any of them takes all the conflicts. The last is blamed, since it takes the fewest rules with it.
#include "core/review/blame.hpp"

#include <algorithm>

#include "core/edit/involved_rules.hpp"
#include "core/grammar/display.hpp"
#include "core/grammar/findings.hpp"
#include "core/review/cell_changes.hpp"
#include "core/review/line_changes.hpp"
#include "core/review/needed_rules.hpp"
#include "core/support/parallel.hpp"
#include "core/support/text.hpp"
#include "core/syntax/syntax.hpp"

namespace viable {
namespace {

// A new rule, a rule that has lost its %prec, or a token that has lost its precedence.
struct GuiltyEdit {
    RuleId rule;
    SymbolId token;  // of the %prec, if there is a rule
    Span span;
};

class BlameSearch {
public:
    BlameSearch(const Analysis& before, const Analysis& after, const Lineage& lineage, Control control)
        : before_(before), after_(after), grammar_(*after.grammar), control_(control) {
        find_rule_edits(lineage);
        find_precedence_edits(lineage);
        constexpr std::size_t most_states = 3'000'000;
        tables_left_ = std::clamp<std::size_t>(most_states / after.lr->state_count(), 20, 5'000);
    }

    std::vector<Blame> run(const std::vector<std::size_t>& added) && {
        put_suspects_first(added);
        std::vector<Blame> found;
        std::vector<std::size_t> unblamed = added;
        for (std::size_t left = added.size(); left > 0 && !edits_.empty() && tables_left_ > 0;) {
            const auto [edit, outcome] = most_guilty(left);
            if (outcome.conflicts >= left) continue;
            Blame& blame = found.emplace_back(
                Blame{after_.source->line_of(edit.span.begin), left - outcome.conflicts, edit_text(edit), edit.span});
            std::ranges::set_intersection(unblamed, outcome.conflicts == 0 ? unblamed : outcome.gone,
                                          std::back_inserter(blame.brought));
            std::erase_if(unblamed, [&](std::size_t at) { return std::ranges::binary_search(blame.brought, at); });
            left = outcome.conflicts;
        }
        std::ranges::stable_sort(found, std::greater(), &Blame::conflicts);
        return found;
    }

private:
    struct Outcome {
        std::size_t conflicts = SIZE_MAX;  // that are new
        std::size_t rules_lost = 0;

        std::vector<std::size_t> gone;  // of the edited table
    };

    void find_rule_edits(const Lineage& lineage) {
        const Grammar& old = lineage.before();
        for (const RuleId rule : grammar_.rules()) {
            if (rule == Grammar::start_rule || !grammar_.useful(rule) ||
                grammar_.info(grammar_.lhs(rule)).role == SymbolRole::action)
                continue;
            const Span span = rule_span(grammar_, rule);
            const RuleId was = lineage.fragment(rule).empty() ? RuleId() : lineage.fragment(rule).back().rule;
            // A mid-rule action makes a rule longer.
            if (!was.valid() || old.rhs(was).size() != grammar_.rhs(rule).size() || !old.useful(was)) {
                edits_.push_back({rule, {}, span});
            } else if (old.precedence(was).level != 0 && grammar_.precedence(rule).level == 0) {
                const SymbolId token = lineage.new_token(old.precedence_symbol(was));
                if (token != grammar_.precedence_symbol(rule)) edits_.push_back({rule, token, span});
            }
        }
    }

    void find_precedence_edits(const Lineage& lineage) {
        std::optional<LineChanges> lines;
        for (const SymbolId token : grammar_.terminals()) {
            if (!lineage.old_token(token).valid()) continue;
            const SymbolInfo& was = lineage.before().info(lineage.old_token(token));
            const SymbolInfo& is = grammar_.info(token);
            if (was.precedence.level == 0) continue;
            if (is.precedence.level == 0) {
                if (!lines) lines.emplace(*before_.source, *after_.source);
                const std::uint32_t line = lines->new_line(before_.source->line_of(was.precedence_span.begin));
                edits_.push_back({{}, token, after_.source->line_span(line)});
            } else if (is.precedence.associativity == Associativity::unspecified && is.precedence != was.precedence) {
                edits_.push_back({{}, token, is.precedence_span});
            }
        }
    }

    // It decides among equals, and which are tried where there are too many.
    void put_suspects_first(const std::vector<std::size_t>& added) {
        IdVector<RuleId, std::size_t> times(grammar_.rule_count(), 0);
        for (const std::size_t conflict : added) {
            for (const RuleId rule : conflict_rules(after_, conflict)) ++times[rule];
        }
        std::ranges::stable_sort(edits_, std::greater(), [&](const GuiltyEdit& edit) {
            return edit.rule.valid() ? times[edit.rule] : SIZE_MAX;
        });
    }

    Outcome without(const GuiltyEdit& tried) const {
        Draft draft = grammar_.draft();
        std::vector<RuleId> dropped;
        const auto undo = [&](const GuiltyEdit& edit) {
            if (!edit.token.valid()) return dropped.push_back(edit.rule);
            // Any level settles a conflict.
            Precedence& precedence = draft.symbols[grammar_.draft_symbol(edit.token)].precedence;
            precedence = {std::max(precedence.level, 1U), Associativity::left};
            if (edit.rule.valid())
                draft.rules[written_id(grammar_, edit.rule).value].precedence_symbol =
                    grammar_.draft_symbol(edit.token);
        };
        std::ranges::for_each(undone_, undo);
        undo(tried);
        const GrammarPtr grammar = without_rules(grammar_, std::move(draft), dropped);
        if (!grammar) return {0, SIZE_MAX};
        const LrTablePtr table = build_lr_table(grammar, after_.method, after_.options.max_states, control_);
        return {conflict_changes(*before_.lr, *table).added.size(),
                useful_rule_count(grammar_) - useful_rule_count(*grammar),
                conflict_changes(*after_.lr, *table).removed};
    }

    // Where two edits each bring the same conflict, undoing one helps nothing. It stays undone all the same.
    std::pair<GuiltyEdit, Outcome> most_guilty(std::size_t left) {
        constexpr std::size_t most_at_once = 100;
        std::vector<Outcome> outcomes(std::min({edits_.size(), most_at_once, (tables_left_ + 1) / 2}));
        tables_left_ -= outcomes.size();
        for_each_in_parallel(outcomes.size(), [&](std::size_t at) { outcomes[at] = without(edits_[at]); });
        const auto best = std::ranges::min_element(outcomes, {}, [&](const Outcome& outcome) {
            // A grammar with nothing left has no conflicts either.
            return std::tuple(outcome.conflicts >= left, outcome.rules_lost == SIZE_MAX, outcome.conflicts,
                              outcome.rules_lost);
        });
        const auto edit = edits_.begin() + (best - outcomes.begin());
        undone_.push_back(*edit);
        edits_.erase(edit);
        return {undone_.back(), *best};
    }

    std::string edit_text(const GuiltyEdit& edit) const {
        if (!edit.token.valid()) return "the rule " + rule_text(grammar_, edit.rule);
        if (edit.rule.valid()) return "removing the precedence of " + rule_text(grammar_, edit.rule);
        const bool has_level = grammar_.info(edit.token).precedence.level != 0;
        return (has_level ? "removing the associativity of " : "removing the precedence of ") +
               display_name(grammar_, edit.token);
    }

    const Analysis& before_;
    const Analysis& after_;
    const Grammar& grammar_;
    Control control_;
    std::vector<GuiltyEdit> edits_;
    std::vector<GuiltyEdit> undone_;
    std::size_t tables_left_ = 0;
};

}  // namespace

std::string blame_text(const Blame& blame) {
    return blame.edit + " brings " + counted(blame.conflicts, "conflict");
}

std::vector<Blame> blame_conflicts(const Analysis& before, const Analysis& after, const Lineage& lineage,
                                   const std::vector<std::size_t>& added, Control control) {
    return BlameSearch(before, after, lineage, control).run(added);
}

}  // namespace viable
