#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "core/grammar/display.hpp"
#include "core/support/text.hpp"
#include "core/teach/steps/recording.hpp"

namespace viable::teach {
namespace {

class Closure {
public:
    Closure(Recording& record, ItemSet& set, ItemKind kind, StateId state)
        : record_(record), sets_(*record.sets), grammar_(*record.grammar), set_(set), kind_(kind), state_(state) {}

    void run() {
        for (bool changed = true; std::exchange(changed, false);) {
            for (std::size_t at = 0; at < set_.lines.size(); ++at) changed = predict(at) || changed;
        }
    }

private:
    Tokens offered_by(const ItemLine& parent) const {
        if (kind_ == ItemKind::lr0) return {};
        Tokens tokens = sets_.first_of_rest(parent.item.next());
        if (sets_.rest_nullable(parent.item.next())) tokens.merge(lookaheads_of(parent));
        record_.spend(tokens.size() + grammar_.rest(parent.item).size());
        return tokens;
    }

    // The rules of a nonterminal stand together, and have the same lookaheads.
    bool predict(std::size_t parent) {
        record_.spend(1);
        const SymbolId symbol = grammar_.after_dot(set_.lines[parent].item);
        if (!grammar_.is_nonterminal(symbol)) return false;
        const auto [first, fresh] = first_lines_.try_emplace(symbol, set_.lines.size());
        std::size_t at = first->second;
        Tokens gained = offered_by(set_.lines[parent]);
        if (!fresh) std::erase_if(gained, [&](SymbolId token) { return set_.lines[at].lookaheads.contains(token); });
        if (!fresh && gained.empty()) return false;
        for (const RuleId rule : grammar_.useful_rules_of(symbol)) {
            record_.spend_on_storing(1 + gained.size());
            const ItemLine& cause = set_.lines[parent];
            const StepId step =
                state_.valid() ? record_.record({sentence(cause.item, rule, fresh, gained), rule, state_, cause.step})
                               : StepId();
            if (fresh) set_.lines.push_back({grammar_.first_item(rule), false, step, {}, {}});
            for (const SymbolId token : gained) set_.lines[at].lookaheads.emplace(token, step);
            ++at;
        }
        return true;
    }

    std::string sentence(ItemId parent, RuleId rule, bool fresh, const Tokens& gained) const {
        const std::string item = item_text(grammar_, grammar_.first_item(rule));
        const std::string cause = fmt::format("Closure of state {}: the dot is before {} in {}", state_.value,
                                              display_name(grammar_, grammar_.lhs(rule)), item_text(grammar_, parent));
        if (kind_ == ItemKind::lr0) return fmt::format("{}, so rule {} adds {}.", cause, rule.value, item);
        const auto rest = grammar_.rest(parent.next());
        std::string source =
            rest.empty() ? "that item's own lookaheads" : fmt::format("FIRST({})", symbols_text(grammar_, rest));
        if (!rest.empty() && sets_.rest_nullable(parent.next())) source += " and that item's own lookaheads";
        const std::string effect = fresh ? fmt::format("rule {} adds {} with", rule.value, item)
                                         : fmt::format("{}, of rule {}, also gets", item, rule.value);
        return fmt::format("{}, so {} {}, from {}.", cause, effect, tokens_phrase(grammar_, gained), source);
    }

    Recording& record_;
    const SetFacts& sets_;
    const Grammar& grammar_;
    ItemSet& set_;
    ItemKind kind_;
    StateId state_;
    std::map<SymbolId, std::size_t> first_lines_;
};

class Collection {
public:
    Collection(Recording& record, ItemKind kind) : record_(record), grammar_(*record.grammar), kind_(kind) {}

    void run() {
        const bool lr1 = kind_ == ItemKind::lr1;
        record_.record({fmt::format("A state is a set of items: rules with a dot that marks how much has been read{}.",
                                    lr1 ? ", each with the tokens that may follow it" : "")});
        const StepId step =
            record_.record({fmt::format("State 0 starts from rule 0 with the dot at the left: {}{}.",
                                        item_text(grammar_, ItemId(0)), lr1 ? ", with the lookahead $" : ""),
                            Grammar::start_rule, StateId(0)});
        add_state({{ItemId(0), lr1 ? Tokens{Grammar::end_symbol} : Tokens{}}}, step);
        for (StateId state(0); state.value < record_.states.size(); state = state.next()) {
            Tokens done;
            for (std::size_t at = 0; at < record_.states[state].lines.size(); ++at) {
                const SymbolId symbol = grammar_.after_dot(record_.states[state].lines[at].item);
                if (symbol.valid() && done.insert(symbol).second) go_to(state, at, symbol);
            }
        }
        record_.record({fmt::format("Every goto leads to a known state, so the {} automaton is complete, with {}.",
                                    lr1 ? "LR(1)" : "LR(0)", counted(record_.states.size(), "state"))});
    }

private:
    using Kernel = std::map<ItemId, Tokens>;

    void add_state(const Kernel& kernel, StepId step) {
        if (record_.states.size() >= most_states) throw too_many_states();
        const StateId state = known_[kernel] = record_.states.add({});
        for (const auto& [item, tokens] : kernel) {
            ItemLine& line = record_.states[state].lines.emplace_back(ItemLine{item, true, step, {}, {}});
            record_.spend_on_storing(1 + tokens.size());
            for (const SymbolId token : tokens) line.lookaheads[token] = step;
        }
        close_items(record_, record_.states[state], kind_, state);
    }

    void go_to(StateId state, std::size_t first, SymbolId symbol) {
        ItemSet& set = record_.states[state];
        Kernel kernel;
        for (const ItemLine& line : set.lines) {
            if (grammar_.after_dot(line.item) == symbol) kernel[line.item.next()] = lookaheads_of(line);
        }
        record_.spend(set.lines.size());
        for (const auto& [item, tokens] : kernel) record_.spend(tokens.size());
        const auto known = known_.find(kernel);
        const bool fresh = known == known_.end();
        const StateId target = fresh ? StateId(record_.states.size()) : known->second;
        const ItemLine& cause = set.lines[first];
        const std::string name = display_name(grammar_, symbol);
        const std::string others = kernel.size() > 1 ? " and " + counted(kernel.size() - 1, "more item") : "";
        const RuleId rule = grammar_.rule_of(cause.item);
        const StepId step =
            record_.record({fmt::format("goto({}, {}): moving the dot over {} in {} (rule {}){} gives {} {}{}.",
                                        state.value, name, name, item_text(grammar_, cause.item), rule.value, others,
                                        fresh ? "the new state" : "state", target.value, fresh ? "" : " again"),
                            rule, target, cause.step});
        set.arrows.push_back({symbol, target, step});
        if (fresh) add_state(kernel, step);
    }

    Recording& record_;
    const Grammar& grammar_;
    ItemKind kind_;
    std::map<Kernel, StateId> known_;
};

}  // namespace

Tokens lookaheads_of(const ItemLine& line) {
    Tokens tokens;
    for (const auto& [token, step] : line.lookaheads) tokens.insert(tokens.end(), token);
    return tokens;
}

StateId target_of(const ItemSet& set, SymbolId symbol) {
    return std::ranges::find(set.arrows, symbol, &Arrow::symbol)->target;
}

LimitExceeded too_many_states() {
    return LimitExceeded(fmt::format("the automaton is past the limit of {} for steps", counted(most_states, "state")));
}

void close_items(Recording& record, ItemSet& set, ItemKind kind, StateId state) {
    Closure(record, set, kind, state).run();
}

void record_item_sets(Recording& record, ItemKind kind) {
    Collection(record, kind).run();
}

}  // namespace viable::teach
