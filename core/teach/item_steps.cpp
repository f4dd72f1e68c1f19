#include <fmt/core.h>

#include <utility>

#include "core/grammar/display.hpp"
#include "core/support/text.hpp"
#include "core/teach/steppers.hpp"

namespace viable::teach {
namespace {

class Closure {
public:
    Closure(const SetFacts& sets, ItemSet& set, ItemKind kind, Construction* record, StateId state)
        : sets_(sets), grammar_(sets.grammar()), set_(set), kind_(kind), record_(record), state_(state) {}

    void run() {
        for (bool changed = true; std::exchange(changed, false);) {
            for (std::size_t at = 0; at < set_.lines.size(); ++at) {
                const SymbolId symbol = grammar_.after_dot(set_.lines[at].item);
                if (!grammar_.is_nonterminal(symbol)) continue;
                const Tokens offered = offered_by(set_.lines[at]);
                for (const RuleId rule : grammar_.useful_rules_of(symbol))
                    changed = predict(at, rule, offered) || changed;
            }
        }
    }

private:
    Tokens offered_by(const ItemLine& parent) const {
        if (kind_ == ItemKind::lr0) return {};
        Tokens tokens = sets_.first_of_rest(parent.item.next());
        if (sets_.rest_nullable(parent.item.next())) tokens.merge(lookaheads_of(parent));
        return tokens;
    }

    bool predict(std::size_t parent, RuleId rule, const Tokens& offered) {
        const StepId now = record_ != nullptr ? record_->last_step().next() : StepId();
        const auto [place, fresh] = places_.try_emplace(rule, set_.lines.size());
        if (fresh) set_.lines.push_back({grammar_.first_item(rule), false, now, {}, {}});
        Tokens gained;
        for (const SymbolId token : offered) {
            if (set_.lines[place->second].lookaheads.try_emplace(token, now).second) gained.insert(token);
        }
        if (!fresh && gained.empty()) return false;
        if (record_ != nullptr)
            record_->record(
                {sentence(set_.lines[parent].item, rule, fresh, gained), rule, state_, set_.lines[parent].step});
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

    const SetFacts& sets_;
    const Grammar& grammar_;
    ItemSet& set_;
    ItemKind kind_;
    Construction* record_;
    StateId state_;
    std::map<RuleId, std::size_t> places_;
};

class Collection {
public:
    Collection(Construction& record, ItemKind kind) : record_(record), grammar_(*record.grammar), kind_(kind) {}

    void run(Control control) {
        const bool lr1 = kind_ == ItemKind::lr1;
        record_.record({fmt::format("A state is a set of items: rules with a dot that marks how much has been read{}.",
                                    lr1 ? ", each with the tokens that may follow it" : "")});
        const StepId step =
            record_.record({fmt::format("State 0 starts from rule 0 with the dot at the left: {}{}.",
                                        item_text(grammar_, ItemId(0)), lr1 ? ", with the lookahead $" : ""),
                            Grammar::start_rule, StateId(0)});
        add_state({{ItemId(0), lr1 ? Tokens{Grammar::end_symbol} : Tokens{}}}, step);
        for (StateId state(0); state.value < record_.states.size(); state = state.next()) {
            control.report(state.value);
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
        if (record_.states.size() >= most_states)
            throw LimitExceeded("the automaton is past the limit of 1,000 states for steps");
        const StateId state = known_[kernel] = record_.states.add({});
        for (const auto& [item, tokens] : kernel) {
            ItemLine& line = record_.states[state].lines.emplace_back(ItemLine{item, true, step, {}, {}});
            for (const SymbolId token : tokens) line.lookaheads[token] = step;
        }
        close_items(*record_.sets, record_.states[state], kind_, &record_, state);
    }

    void go_to(StateId state, std::size_t first, SymbolId symbol) {
        ItemSet& set = record_.states[state];
        Kernel kernel;
        for (const ItemLine& line : set.lines) {
            if (grammar_.after_dot(line.item) == symbol) kernel[line.item.next()] = lookaheads_of(line);
        }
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

    Construction& record_;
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

void close_items(const SetFacts& sets, ItemSet& set, ItemKind kind, Construction* record, StateId state) {
    Closure(sets, set, kind, record, state).run();
}

void record_item_sets(Construction& record, ItemKind kind, Control control) {
    Collection(record, kind).run(control);
}

}  // namespace viable::teach
