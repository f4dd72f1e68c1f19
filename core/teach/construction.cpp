#include "core/teach/construction.hpp"

#include <fmt/core.h>

#include "core/grammar/display.hpp"
#include "core/table/lookahead_origin.hpp"
#include "core/teach/steppers.hpp"

namespace viable::teach {
namespace {

Construction blank_like(const Construction& record) {
    Construction blank;
    blank.grammar = record.grammar;
    blank.sets = record.sets;
    return blank;
}

ItemSets item_sets(const Construction& record, ItemKind kind, Control control) {
    Construction scratch = blank_like(record);
    record_item_sets(scratch, kind, control);
    return std::move(scratch.states);
}

// No textbook builds the minimal automaton by hand, so its table starts from the finished states.
ItemSets item_sets(const Automaton& automaton) {
    ItemSets states(automaton.state_count());
    for (const StateId state : automaton.states()) {
        for (const StateItem& entry : automaton.items(state)) {
            ItemLine& line = states[state].lines.emplace_back(ItemLine{entry.item, entry.kernel, {}, {}, {}});
            for (const SymbolId token : entry.lookahead) line.lookaheads[token];
        }
        for (const Transition& move : automaton.transitions(state))
            states[state].arrows.push_back({move.symbol, move.target, {}});
    }
    return states;
}

ItemSets states_for(const Construction& record, Method method, Control control) {
    if (method == Method::minimal) return item_sets(record.table->automaton());
    ItemSets states = item_sets(record, method == Method::lr1 ? ItemKind::lr1 : ItemKind::lr0, control);
    if (method != Method::lalr) return states;
    Construction scratch = blank_like(record);
    record_propagation(scratch, states, control);
    for (ItemSet& set : scratch.states) close_items(*record.sets, set, ItemKind::lr1);
    return std::move(scratch.states);
}

// One row an item.
void list_items(Construction& record) {
    const Grammar& grammar = *record.grammar;
    Board& board = record.board;
    board.corner = "State";
    board.columns = {"Item", "Goes to"};
    if (record.topic != Topic::lr0_items) board.columns.insert(board.columns.begin() + 1, "Lookaheads");
    const std::size_t goes = board.columns.size() - 1;
    if (record.topic == Topic::merge) board.columns.emplace_back("From LR(1) states");
    if (record.topic == Topic::propagation) board.columns.emplace_back("Passes its lookaheads to");
    for (const StateId state : record.states.ids()) {
        const ItemSet& set = record.states[state];
        for (const ItemLine& line : set.lines) {
            const auto add = [&](std::size_t column, std::string text, StepId step, Ground ground = {}) {
                board.entries.push_back({board.rows.size(), column, std::move(text), step, ground, {}});
            };
            const bool first = &line == &set.lines.front();
            add(0, item_text(grammar, line.item), line.step);
            for (const auto& [token, step] : line.lookaheads)
                add(1, display_name(grammar, token), step, {{}, state, line.item, token});
            for (const Arrow& arrow : set.arrows) {
                if (arrow.symbol == grammar.after_dot(line.item))
                    add(goes, std::to_string(arrow.target.value), arrow.step);
            }
            for (const Remark& remark : line.remarks) add(goes + 1, remark.text, remark.step);
            for (std::size_t at = 0; first && at < set.merged.size(); ++at)
                add(goes + 1, set.merged[at].text, set.merged[at].step);
            board.rows.push_back({first ? std::to_string(state.value) : "", line.step});
        }
    }
}

void record_topic(Construction& record, Control control) {
    const auto trace_by = [&](Method method) {
        record.table = build_lr_table(record.grammar, method, most_states, control);
    };
    const auto table = [&](Method method) {
        trace_by(method);
        record_lr_table(record, states_for(record, method, control), method);
    };
    switch (record.topic) {
        case Topic::nullable: return record_sets(record, SetFact::Kind::nullable);
        case Topic::first: return record_sets(record, SetFact::Kind::first);
        case Topic::follow: return record_sets(record, SetFact::Kind::follow);
        case Topic::ll1_table: return record_ll_table(record);
        case Topic::lr0_items: return record_item_sets(record, ItemKind::lr0, control);
        case Topic::lr0_table: return table(Method::lr0);
        case Topic::slr_table: return table(Method::slr);
        case Topic::lr1_table: return table(Method::lr1);
        case Topic::lalr_table: return table(Method::lalr);
        case Topic::minimal_table: return table(Method::minimal);
        case Topic::lr1_items: record_item_sets(record, ItemKind::lr1, control); return trace_by(Method::lr1);
        case Topic::merge:
            record_merging(record, item_sets(record, ItemKind::lr0, control),
                           item_sets(record, ItemKind::lr1, control));
            return trace_by(Method::lalr);
        case Topic::propagation:
            record_propagation(record, item_sets(record, ItemKind::lr0, control), control);
            return trace_by(Method::lalr);
    }
}

}  // namespace

std::vector<Topic> topics_of(Method method) {
    using enum Topic;
    switch (method) {
        case Method::ll1: return {nullable, first, follow, ll1_table};
        case Method::lr0: return {lr0_items, lr0_table};
        case Method::slr: return {nullable, first, follow, lr0_items, slr_table};
        case Method::lalr: return {nullable, first, lr0_items, propagation, lalr_table};
        case Method::minimal: return {nullable, first, minimal_table};
        case Method::lr1: return {nullable, first, lr1_items, lr1_table};
    }
    return {};
}

StepId Construction::record(BuildStep step) {
    if (steps.size() >= most_steps) throw LimitExceeded("the construction is past the limit of 100,000 steps");
    return steps.add(std::move(step));
}

Construction construct(const GrammarPtr& grammar, Topic topic, Control control) {
    Construction record;
    record.topic = topic;
    record.grammar = in_textbook_form(grammar);
    const RuleScope scope = topic <= Topic::follow ? RuleScope::written : RuleScope::useful;
    record.sets = std::make_shared<const SetFacts>(record.grammar, scope, control);
    record_topic(record, control);
    if (!record.states.empty()) list_items(record);
    std::ranges::stable_sort(record.board.entries, {},
                             [](const Entry& entry) { return std::tuple(entry.row, entry.column, entry.step); });
    return record;
}

std::vector<std::string> why(const Construction& construction, const Entry& entry) {
    constexpr std::size_t most_causes = 5;
    const Ground& ground = entry.ground;
    std::vector<std::string> lines;
    if (construction.topic > Topic::follow) lines.push_back(construction.steps[entry.step].sentence);
    if (ground.fact.kind != SetFact::Kind::none) {
        lines.push_back(construction.sets->reason(ground.fact));
        lines.push_back(construction.sets->derivation(ground.fact));
    } else if (ground.token.valid()) {
        for (OriginStep& step : lookahead_origin(*construction.table, ground.state, ground.item, ground.token))
            lines.push_back(std::move(step.sentence));
    } else {
        StepId cause = construction.steps[entry.step].cause;
        for (; cause.valid() && lines.size() <= most_causes; cause = construction.steps[cause].cause)
            lines.push_back(fmt::format("Before that, step {}: {}", cause.value, construction.steps[cause].sentence));
    }
    if (entry.struck.valid()) lines.push_back(construction.steps[entry.struck].sentence);
    return lines;
}

std::vector<std::vector<std::string>> board_cells(const Board& board, StepId step) {
    std::vector<std::vector<std::string>> cells{{board.corner}};
    cells.front().insert(cells.front().end(), board.columns.begin(), board.columns.end());
    auto entry = board.entries.begin();
    for (std::size_t row = 0; row < board.rows.size(); ++row) {
        std::vector<std::string> line(board.columns.size() + 1);
        line.front() = board.rows[row].head;
        for (; entry != board.entries.end() && entry->row == row; ++entry) {
            if (entry->step > step || entry->struck <= step) continue;
            std::string& cell = line[entry->column + 1];
            if (!cell.empty()) cell += board.one_per_cell ? "/" : " ";
            cell += entry->text;
        }
        if (board.rows[row].step <= step) cells.push_back(std::move(line));
    }
    return cells;
}

}  // namespace viable::teach
