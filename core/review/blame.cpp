// Each edit is undone in turn, on the rules and not in the text, and the table built again. The one that takes the most
// new conflicts with it is blamed and stays undone, until none is left.
//
// A new clause whose keyword is unreserved has three edits: the clause, its use, and the keyword's place in the list of
// names. Undoing any of them takes all the conflicts. The last is blamed, since it takes the fewest rules with it.
#include "core/review/blame.hpp"

#include <algorithm>

#include "core/edit/involved_rules.hpp"
#include "core/grammar/display.hpp"
#include "core/review/cell_changes.hpp"
#include "core/support/parallel.hpp"
#include "core/syntax/syntax.hpp"
#include "core/transform/diff.hpp"

namespace viable {
namespace {

// A new rule, a rule that has lost its %prec, or a token that has lost its precedence.
struct GuiltyEdit {
    RuleId rule;
    SymbolId token;  // of the %prec, if there is a rule
    std::uint32_t line = 0;
};

// For a line that is gone, the one that stands in its place.
std::uint32_t line_after_edit(const Source& before, const Source& after, std::uint32_t old_line) {
    std::int64_t line = old_line;
    for (const DiffHunk& hunk : diff_lines(before.text(), after.text(), 0)) {
        if (hunk.old_line > old_line) break;
        const auto removed = std::ranges::count(hunk.lines, DiffLine::Kind::removed, &DiffLine::kind);
        const auto added = std::ssize(hunk.lines) - removed;
        const std::int64_t into = old_line - hunk.old_line;
        line = hunk.new_line + (into < removed ? std::min<std::int64_t>(into, std::max<std::int64_t>(added - 1, 0))
                                               : into - removed + added);
    }
    return static_cast<std::uint32_t>(line);
}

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
        for (std::size_t left = added.size(); left > 0 && !edits_.empty() && tables_left_ > 0;) {
            const auto [edit, outcome] = most_guilty(left);
            if (outcome.conflicts < left) found.push_back({edit.line, left - outcome.conflicts, edit_text(edit)});
            left = std::min(left, outcome.conflicts);
        }
        std::ranges::stable_sort(found, std::greater(), &Blame::conflicts);
        return found;
    }

private:
    struct Outcome {
        std::size_t conflicts = SIZE_MAX;  // that are new
        std::size_t rules_lost = 0;

        auto operator<=>(const Outcome&) const = default;
    };

    void find_rule_edits(const Lineage& lineage) {
        const Grammar& old = lineage.before();
        for (const RuleId rule : grammar_.rules()) {
            if (rule == Grammar::start_rule || !grammar_.useful(rule) ||
                grammar_.info(grammar_.lhs(rule)).role == SymbolRole::action)
                continue;
            const std::uint32_t line = after_.source->line_of(grammar_.written(rule).source.body.begin);
            const RuleId was = lineage.fragment(rule).empty() ? RuleId() : lineage.fragment(rule).back().rule;
            // A mid-rule action makes a rule longer.
            if (!was.valid() || old.rhs(was).size() != grammar_.rhs(rule).size() || !old.useful(was)) {
                edits_.push_back({rule, {}, line});
            } else if (old.precedence(was).level != 0 && grammar_.precedence(rule).level == 0) {
                const SymbolId token = lineage.new_token(old.precedence_symbol(was));
                if (token != grammar_.precedence_symbol(rule)) edits_.push_back({rule, token, line});
            }
        }
    }

    void find_precedence_edits(const Lineage& lineage) {
        for (const SymbolId token : grammar_.terminals()) {
            if (!lineage.old_token(token).valid()) continue;
            const SymbolInfo& was = lineage.before().info(lineage.old_token(token));
            const SymbolInfo& is = grammar_.info(token);
            if (was.precedence.level == 0) continue;
            if (is.precedence.level == 0) {
                edits_.push_back({{},
                                  token,
                                  line_after_edit(*before_.source, *after_.source,
                                                  before_.source->line_of(was.precedence_span.begin))});
            } else if (is.precedence.associativity == Associativity::unspecified && is.precedence != was.precedence) {
                edits_.push_back({{}, token, after_.source->line_of(is.precedence_span.begin)});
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
        std::vector<std::ptrdiff_t> dropped;
        const auto undo = [&](const GuiltyEdit& edit) {
            const std::ptrdiff_t place = edit.rule.valid() ? written_id(grammar_, edit.rule).value : 0;
            if (!edit.token.valid()) return dropped.push_back(place);
            // Any level settles a conflict.
            Precedence& precedence = draft.symbols[grammar_.draft_symbol(edit.token)].precedence;
            precedence = {std::max(precedence.level, 1U), Associativity::left};
            if (edit.rule.valid()) draft.rules[place].precedence_symbol = grammar_.draft_symbol(edit.token);
        };
        std::ranges::for_each(undone_, undo);
        undo(tried);
        std::ranges::sort(dropped, std::greater());
        for (const std::ptrdiff_t place : dropped) draft.rules.erase(draft.rules.begin() + place);
        if (!draft.start.valid()) draft.start = grammar_.draft_symbol(grammar_.start_symbol());
        if (draft.rules.empty()) return {0, SIZE_MAX};
        const auto grammar = std::make_shared<const Grammar>(std::move(draft));
        if (!grammar->productive(grammar->start_symbol())) return {0, SIZE_MAX};
        const LrTablePtr table = build_lr_table(grammar, after_.method, after_.options.max_states, control_);
        std::size_t lost = grammar_.rule_count();
        for (const RuleId rule : grammar->rules()) lost -= grammar->useful(rule) ? 1 : 0;
        return {conflict_changes(*before_.lr, *table).added.size(), lost};
    }

    // Where two edits each bring the same conflict, undoing one helps nothing. It stays undone all the same.
    std::pair<GuiltyEdit, Outcome> most_guilty(std::size_t left) {
        constexpr std::size_t most_at_once = 100;
        std::vector<Outcome> outcomes(std::min({edits_.size(), most_at_once, (tables_left_ + 1) / 2}));
        tables_left_ -= outcomes.size();
        for_each_in_parallel(outcomes.size(), [&](std::size_t at) { outcomes[at] = without(edits_[at]); });
        const auto best = std::ranges::min_element(outcomes, {}, [&](const Outcome& outcome) {
            // A grammar with nothing left has no conflicts either.
            return std::tuple(outcome.conflicts >= left, outcome.rules_lost == SIZE_MAX, outcome);
        });
        const auto edit = edits_.begin() + (best - outcomes.begin());
        undone_.push_back(*edit);
        edits_.erase(edit);
        return {undone_.back(), *best};
    }

    std::string edit_text(const GuiltyEdit& edit) const {
        if (!edit.token.valid()) return "the rule " + rule_text(grammar_, edit.rule);
        if (edit.rule.valid()) return "taking its precedence from " + rule_text(grammar_, edit.rule);
        const bool has_level = grammar_.info(edit.token).precedence.level != 0;
        return (has_level ? "taking its associativity from " : "taking its precedence from ") +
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

std::vector<Blame> blame_conflicts(const Analysis& before, const Analysis& after, const Lineage& lineage,
                                   const std::vector<std::size_t>& added, Control control) {
    return BlameSearch(before, after, lineage, control).run(added);
}

}  // namespace viable
