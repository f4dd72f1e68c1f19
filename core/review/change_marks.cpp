#include "core/review/change_marks.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "core/grammar/display.hpp"
#include "core/review/line_changes.hpp"

namespace viable {
namespace {

using Levels = std::map<std::uint32_t, std::pair<Associativity, std::set<std::string_view>>>;

// Lowest first, without their numbers.
std::vector<Levels::mapped_type> levels_of(const Grammar& grammar) {
    Levels levels;
    for (const SymbolId token : grammar.terminals()) {
        const Precedence precedence = grammar.info(token).precedence;
        if (precedence.level == 0) continue;
        levels[precedence.level].first = precedence.associativity;
        levels[precedence.level].second.insert(grammar.name(token));
    }
    std::vector<Levels::mapped_type> in_order;
    in_order.reserve(levels.size());
    for (auto& entry : levels) in_order.push_back(std::move(entry.second));
    return in_order;
}

void mark_levels(const TableReview& review, const LineChanges& lines, std::vector<LineMark>& marks) {
    if (levels_of(*review.before.grammar) == levels_of(*review.after.grammar)) return;
    for (const PrecedenceDeclaration& level : review.after.grammar->draft().precedence_declarations) {
        const std::uint32_t last = review.after.source->line_of(level.span.end);
        for (std::uint32_t line = review.after.source->line_of(level.span.begin); line <= last; ++line) {
            if (lines.is_added(line)) marks.push_back({line, LineMark::Kind::edited, "Precedence edited"});
        }
    }
    const Source& old = *review.before.source;
    for (const PrecedenceDeclaration& level : review.before.grammar->draft().precedence_declarations) {
        const std::uint32_t line = old.line_of(level.span.begin);
        if (lines.is_removed(line))
            marks.push_back(
                {lines.new_line(line), LineMark::Kind::removed, "Was: " + std::string(old.slice(level.span))});
    }
}

// Numbers that stand for a table's items and actions, and do not depend on how it numbers them.
class Fingerprints {
public:
    explicit Fingerprints(const LrTable& table) : table_(table), grammar_(table.grammar()) {
        const std::hash<std::string> hash;
        for (const SymbolId token : grammar_.terminals()) tokens_.push_back(hash(grammar_.name(token)));
        for (const RuleId rule : grammar_.rules()) rules_.push_back(hash(rule_key(grammar_, rule)));
    }

    std::uint64_t item(ItemId id) const { return mixed(rules_[grammar_.rule_of(id)], grammar_.dot(id)); }
    std::uint64_t kernel(StateId state) const {
        std::uint64_t sum = 0;
        for (const ItemId id : table_.automaton().kernel(state)) sum += item(id);
        return sum;
    }
    std::uint64_t actions(StateId state) const {
        std::uint64_t sum = mixed(tokens(table_.shift_tokens(state)), table_.automaton().gotos(state).size());
        for (const Reduction& one : table_.reductions(state)) sum += mixed(rules_[one.rule], tokens(one.lookahead));
        return mixed(sum, tokens(table_.error_tokens(state)));
    }

private:
    static std::uint64_t mixed(std::uint64_t one, std::uint64_t other) {
        const std::uint64_t product = (one ^ (other + 1) * 0x9E3779B97F4A7C15) * 0xBF58476D1CE4E5B9;
        return product ^ product >> 31U;
    }
    std::uint64_t tokens(TokenSet set) const {
        std::uint64_t sum = 0;
        for (const SymbolId token : set) sum += tokens_[token];
        return sum;
    }

    const LrTable& table_;
    const Grammar& grammar_;
    IdVector<SymbolId, std::uint64_t> tokens_;
    IdVector<RuleId, std::uint64_t> rules_;
};

}  // namespace

std::vector<LineMark> line_marks(const TableReview& review) {
    const Grammar& old = *review.before.grammar;
    const Grammar& grammar = *review.after.grammar;
    const Source& source = *review.after.source;
    const LineChanges lines(*review.before.source, source);
    std::vector<LineMark> marks;
    const auto mark = [&](RuleId rule, LineMark::Kind kind, const std::string& what) {
        const Span body = grammar.written(rule).source.body;
        for (std::uint32_t line = source.line_of(body.begin); line <= source.line_of(body.end); ++line)
            marks.push_back({line, kind, what + rule_text(grammar, rule)});
    };
    for (const RuleId rule : review.added_rules) mark(rule, LineMark::Kind::added, "New rule: ");
    for (const RuleId rule : review.edited_actions)
        mark(rule, LineMark::Kind::edited, "Action, label or type edited: ");
    for (const RuleId rule : review.edited_precedence) mark(rule, LineMark::Kind::edited, "Precedence edited: ");
    for (const RuleId rule : review.removed_rules) {
        const std::uint32_t line = review.before.source->line_of(old.written(rule).source.body.begin);
        marks.push_back({lines.new_line(line), LineMark::Kind::removed, "Rule removed: " + rule_text(old, rule)});
    }
    mark_levels(review, lines, marks);
    std::ranges::stable_sort(marks, {}, &LineMark::line);
    return marks;
}

// A kernel that is new takes the place of an old one, and so is only changed, if it has an item of a kernel that is
// gone.
IdVector<StateId, StateMark> state_marks(const LrTable& before, const LrTable& after, Control control) {
    const Fingerprints was(before);
    const Fingerprints is(after);
    std::set<std::uint64_t> kernels;
    for (const StateId state : after.states()) kernels.insert(is.kernel(state));
    std::map<std::uint64_t, std::set<std::uint64_t>> old_actions;  // split states share a kernel
    std::set<std::uint64_t> orphans;
    for (const StateId state : before.states()) {
        control.throw_if_cancelled();
        old_actions[was.kernel(state)].insert(was.actions(state));
        if (kernels.contains(was.kernel(state))) continue;
        for (const ItemId item : before.automaton().kernel(state)) orphans.insert(was.item(item));
    }
    IdVector<StateId, StateMark> marks;
    for (const StateId state : after.states()) {
        control.throw_if_cancelled();
        if (const auto old = old_actions.find(is.kernel(state)); old != old_actions.end()) {
            marks.push_back(old->second.contains(is.actions(state)) ? StateMark::same : StateMark::changed);
        } else {
            const auto is_orphan = [&](ItemId item) { return orphans.contains(is.item(item)); };
            marks.push_back(std::ranges::any_of(after.automaton().kernel(state), is_orphan) ? StateMark::changed
                                                                                            : StateMark::added);
        }
    }
    return marks;
}

}  // namespace viable
