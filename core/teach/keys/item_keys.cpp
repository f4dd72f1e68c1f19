#include <fmt/core.h>

#include <algorithm>

#include "core/grammar/display.hpp"
#include "core/support/text.hpp"
#include "core/teach/keys/keys.hpp"

namespace viable::teach {
namespace {

class ItemReasons {
public:
    ItemReasons(const KeyContext& context, StateId state)
        : names_(context.names),
          sets_(*context.exercise.table_sets),
          grammar_(sets_.grammar()),
          automaton_(context.exercise.lr->automaton()),
          state_(state),
          items_(automaton_.items(state)),
          symbol_(automaton_.accessing_symbol(state)) {
        for (const StateId from : automaton_.states()) {
            if (symbol_.valid() && automaton_.successor(from, symbol_) == state) sources_.push_back(from);
        }
    }

    const std::vector<StateItem>& items() const { return items_; }

    std::string origin() const {
        if (sources_.empty()) return "the start state";
        return fmt::format("goto({}, {})", names_.name_of(sources_.front()), display_name(grammar_, symbol_));
    }

    std::string for_item(const StateItem& entry) const {
        if (entry.item == ItemId(0)) return "The start state begins with rule 0.";
        if (entry.kernel) {
            return fmt::format("This state is {}, which moves the dot in {}.", origin(),
                               item_text(grammar_, entry.item.previous()));
        }
        const SymbolId lhs = lhs_of(entry.item);
        const auto parent =
            std::ranges::find(items_, lhs, [&](const StateItem& other) { return grammar_.after_dot(other.item); });
        return fmt::format("The dot is before {0} in {1}, so the closure adds every rule of {0}.", grammar_.name(lhs),
                           item_text(grammar_, parent->item));
    }

    std::string for_lookahead(const StateItem& entry, SymbolId token) const {
        if (entry.item == ItemId(0)) return "The input ends after rule 0.";
        if (entry.kernel) return carried(entry.item.previous(), token);
        std::string inherited;
        for (const StateItem& parent : items_) {
            if (grammar_.after_dot(parent.item) != lhs_of(entry.item)) continue;
            const ItemId rest = parent.item.next();
            if (sets_.first_of_rest(rest).contains(token)) {
                return fmt::format("It is in FIRST({}), which comes after {} in {}.",
                                   symbols_text(grammar_, grammar_.rest(rest)), grammar_.name(lhs_of(entry.item)),
                                   item_text(grammar_, parent.item));
            }
            if (inherited.empty() && sets_.rest_nullable(rest) && parent.lookahead.contains(token))
                inherited = fmt::format("{} has it and can end with {}, so it hands it down.",
                                        item_text(grammar_, parent.item), grammar_.name(lhs_of(entry.item)));
        }
        return inherited;
    }

    std::string against_item(ItemId item) const {
        if (item == ItemId(0)) return "Only the start state has it.";
        if (!grammar_.useful(grammar_.rule_of(item)))
            return "Its rule takes part in no sentence, so it is in no state.";
        if (grammar_.dot(item) == 0)
            return fmt::format("No item of this state has the dot before {}.", grammar_.name(lhs_of(item)));
        if (sources_.empty()) return "In the start state nothing has been read, so every dot is at the left.";
        if (grammar_.after_dot(item.previous()) != symbol_)
            return fmt::format("This state is {}, so the dot has just passed {}.", origin(),
                               display_name(grammar_, symbol_));
        return fmt::format("This state is {}, and state {} does not have {}.", origin(),
                           names_.name_of(sources_.front()), item_text(grammar_, item.previous()));
    }

    std::string against_lookahead(ItemId item, SymbolId token) const {
        const SymbolId lhs = lhs_of(item);
        if (item == ItemId(0)) return "Only $ comes after rule 0.";
        if (grammar_.dot(item) > 0)
            return fmt::format("Goto keeps lookaheads, and {} does not have it in any state that leads here.",
                               item_text(grammar_, item.previous()));
        return fmt::format(
            "No item of this state lets it come after {}{}.", grammar_.name(lhs),
            sets_.follow(lhs).contains(token) ? ", though it is in FOLLOW(" + grammar_.name(lhs) + ")" : "");
    }

private:
    SymbolId lhs_of(ItemId item) const { return grammar_.lhs(grammar_.rule_of(item)); }

    std::string carried(ItemId before, SymbolId token) const {
        for (const StateId from : sources_) {
            for (const StateItem& entry : automaton_.items(from)) {
                if (entry.item != before || !entry.lookahead.contains(token)) continue;
                return fmt::format("{} has it in state {}, and goto on {} carries it here.",
                                   item_text(grammar_, before), names_.name_of(from), display_name(grammar_, symbol_));
            }
        }
        return {};
    }

    const StateNames& names_;
    const SetFacts& sets_;
    const Grammar& grammar_;
    const Automaton& automaton_;
    StateId state_;
    std::vector<StateItem> items_;
    SymbolId symbol_;
    std::vector<StateId> sources_;
};

Member lookahead_member(const Grammar& grammar, ItemId item, SymbolId token, std::string reason) {
    const std::string text = item_text(grammar, item);
    return {fmt::format("the lookahead {} on {}", display_name(grammar, token), text), std::move(reason),
            grammar.rule_of(item), text};
}

std::string row_problem(const StateNames& names, std::size_t row, const Spelled<SpelledItem>& spelled) {
    if (!spelled.unknown.empty())
        return fmt::format("“{}” is not an item of this grammar. An item is a rule with one dot in its right side.",
                           spelled.unknown);
    if (names.namesake(row)) return fmt::format("Two states are called {}.", names.name_of_row(row));
    if (const auto other = names.duplicate(row))
        return fmt::format(
            "These are the items of your state {}. One set of items is one state, however often it is reached.",
            names.name_of_row(*other));
    if (spelled.members.empty() || names.recognised(row)) return {};
    return "These items make no new state: their kernel is in another of your states, or no goto leads to it.";
}

}  // namespace

Key item_key(const KeyContext& context, const Question& question, const std::string& text) {
    const Grammar& grammar = *context.exercise.grammar;
    const std::size_t row = question.row_number();
    const ItemReasons reasons(context, context.names.state_in(row));
    const bool with_lookaheads = context.exercise.method > Method::slr;
    Key key;
    std::vector<std::string> lines;
    std::size_t kernel_size = 0;
    for (const StateItem& entry : reasons.items()) {
        kernel_size += entry.kernel ? 1 : 0;
        lines.push_back(item_text(grammar, entry.item));
        key.right.push_back({lines.back(), reasons.for_item(entry), grammar.rule_of(entry.item)});
        if (!with_lookaheads) continue;
        lines.back() += ", " + join(display_names(grammar, entry.lookahead), " ");
        for (const SymbolId token : entry.lookahead)
            key.right.push_back(lookahead_member(grammar, entry.item, token, reasons.for_lookahead(entry, token)));
    }
    key.solution = join(lines, "\n");
    key.method =
        "The start state begins with rule 0; any other begins by moving the dot over one symbol in an earlier state. "
        "Then, wherever the dot is before a nonterminal, add that nonterminal's rules with the dot at the left.";
    if (with_lookaheads)
        key.method += " Their lookaheads are FIRST of what follows it, and the item's own if that can derive ε.";
    if (context.exercise.method == Method::lalr) key.method += " States with the same items pool their lookaheads.";
    key.pointer = fmt::format("This state is {}. It has {}, and its closure adds {}.", reasons.origin(),
                              counted(kernel_size, "kernel item"), lines.size() - kernel_size);

    const Spelled<SpelledItem> spelled = context.spelling.items(text);
    for (const SpelledItem& item : spelled.members) {
        key.given.push_back(
            {item_text(grammar, item.item), reasons.against_item(item.item), grammar.rule_of(item.item)});
        for (const SymbolId token : item.lookaheads) {
            key.given.push_back(lookahead_member(
                grammar, item.item, token,
                with_lookaheads ? reasons.against_lookahead(item.item, token) : "LR(0) items have no lookaheads."));
        }
    }
    key.problem = row_problem(context.names, row, spelled);
    return key;
}

}  // namespace viable::teach
