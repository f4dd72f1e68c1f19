#include <fmt/core.h>

#include <algorithm>

#include "core/grammar/display.hpp"
#include "core/support/text.hpp"
#include "core/table/reasons.hpp"
#include "core/teach/steps/recording.hpp"

namespace viable::teach {
namespace {

class TableFiller {
public:
    TableFiller(Recording& record, Method method)
        : record_(record),
          grammar_(*record.grammar),
          method_(method),
          columns_(head_columns(record, table_symbols(grammar_))) {
        for (const SymbolId token : table_terminals(grammar_)) all_tokens_.insert(token);
        record.board.corner = "State";
    }

    void run(const ItemSets& states) {
        record_.record(
            {"Each state is a row. A transition gives a shift or a goto, and an item with the dot at the end gives a "
             "reduction."});
        for (const StateId state : states.ids()) {
            record_.board.rows.push_back({std::to_string(state.value)});
            Tokens done;
            for (const ItemLine& line : states[state].lines) {
                const SymbolId symbol = grammar_.after_dot(line.item);
                if (!symbol.valid()) {
                    enter_reduction(state, line);
                } else if (done.insert(symbol).second) {
                    enter_transition(state, line.item, target_of(states[state], symbol));
                }
            }
        }
        for (const Resolution& resolution : record_.table->resolutions()) apply(resolution);
        sum_up();
    }

private:
    struct Held {
        Action action;
        std::size_t entry;
    };

    // As of the step about to be recorded. Returns whether the cell was taken.
    bool enter(StateId state, SymbolId symbol, const Action& action, Ground ground = {}) {
        std::vector<Held>& cell = cells_[{state, symbol}];
        cell.push_back({action, record_.board.entries.size()});
        const std::string text =
            grammar_.is_terminal(symbol) ? action_text(action) : std::to_string(action.target.value);
        record_.enter({state.value, columns_[symbol], text, record_.last_step().next(), ground, {}});
        return cell.size() > 1;
    }

    void enter_transition(StateId state, ItemId item, StateId target) {
        const SymbolId symbol = grammar_.after_dot(item);
        const bool clash = enter(state, symbol, Action::shift(target));
        const std::string name = display_name(grammar_, symbol);
        const RuleId rule = grammar_.rule_of(item);
        record_.record(
            {fmt::format("State {} has {} (rule {}), so on {} {} state {}{}.", state.value, item_text(grammar_, item),
                         rule.value, name, grammar_.is_terminal(symbol) ? "it shifts to" : "it goes to", target.value,
                         clash ? ", which makes a conflict" : ""),
             rule, state});
    }

    void enter_reduction(StateId state, const ItemLine& line) {
        const RuleId rule = grammar_.rule_of(line.item);
        const SymbolId lhs = grammar_.lhs(rule);
        const bool accepts = rule == Grammar::start_rule;
        const Tokens tokens = accepts                  ? Tokens{Grammar::end_symbol}
                              : method_ == Method::lr0 ? all_tokens_
                              : method_ == Method::slr ? record_.sets->follow(lhs)
                                                       : lookaheads_of(line);
        Tokens clashes;
        for (const SymbolId token : tokens) {
            Ground ground;
            if (method_ == Method::slr && !accepts) ground.fact = {SetFact::Kind::follow, lhs, token};
            if (method_ > Method::slr) ground = {{}, state, line.item, token};
            if (enter(state, token, Action::reduce(rule), ground)) clashes.insert(token);
        }
        const std::string source =
            method_ == Method::slr ? fmt::format("FOLLOW({})", display_name(grammar_, lhs)) : "its lookaheads";
        const std::string where =
            method_ == Method::lr0 ? "every token" : fmt::format("{}: {}", source, tokens_phrase(grammar_, tokens));
        const std::string effect =
            accepts ? "accepts on $" : fmt::format("reduces by rule {} on {}", rule.value, where);
        record_.record(
            {fmt::format("State {} has the complete item {}, so it {}{}.", state.value, item_text(grammar_, line.item),
                         effect,
                         clashes.empty() ? "" : ", which makes a conflict on " + tokens_phrase(grammar_, clashes)),
             rule, state});
    }

    void apply(const Resolution& resolution) {
        if (!all_tokens_.contains(resolution.token)) return;
        const StepId step = record_.record(
            {fmt::format("State {}: {}", resolution.state.value, resolution_reason(grammar_, resolution)),
             resolution.rule, resolution.state});
        const std::vector<Action> left = record_.table->actions(resolution.state, resolution.token);
        std::erase_if(cells_[{resolution.state, resolution.token}], [&](const Held& held) {
            const bool lost = std::ranges::find(left, held.action) == left.end();
            if (lost) record_.board.entries[held.entry].struck = step;
            return lost;
        });
    }

    void sum_up() {
        const auto conflicts = static_cast<std::size_t>(
            std::ranges::count_if(cells_, [](const auto& cell) { return cell.second.size() > 1; }));
        const std::string_view title = method_title(method_ == Method::minimal ? Method::lr1 : method_);
        if (conflicts > 0) {
            record_.record(
                {fmt::format("The table has {}, so the grammar is not {}.", counted(conflicts, "conflict"), title)});
        } else if (record_.table->resolutions().empty()) {
            record_.record({fmt::format("No cell holds two actions, so the grammar is {}.", title)});
        } else {
            record_.record(
                {fmt::format("The grammar is not {} by itself, but precedence settles every conflict.", title)});
        }
    }

    Recording& record_;
    const Grammar& grammar_;
    Method method_;
    IdVector<SymbolId, std::size_t> columns_;
    Tokens all_tokens_;
    std::map<std::pair<StateId, SymbolId>, std::vector<Held>> cells_;
};

}  // namespace

void record_lr_table(Recording& record, const ItemSets& states, Method method) {
    TableFiller(record, method).run(states);
}

}  // namespace viable::teach
