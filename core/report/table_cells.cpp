#include "core/report/table_cells.hpp"

#include <algorithm>

#include "core/support/text.hpp"
#include "core/table/reasons.hpp"

namespace viable {

std::vector<FilledCell> filled_cells(const LrTable& table, StateId state) {
    const std::span<const Conflict> conflicts = table.conflicts(state);
    auto conflict = conflicts.begin();
    std::vector<FilledCell> cells;
    for (const Cell& cell : table.row(state)) {
        if (conflict == conflicts.end() || conflict->token != cell.token) {
            cells.push_back({cell.token, action_text(table, cell.action)});
            continue;
        }
        // %nonassoc can make the cell an error and still leave two rules in conflict.
        std::vector<std::string> actions;
        if (cell.action.kind == Action::Kind::error) actions.push_back(action_text(table, cell.action));
        for (const Action& action : (conflict++)->actions) actions.push_back(action_text(table, action));
        cells.push_back({cell.token, join(actions, "/"), true});
    }
    for (const Transition& move : table.automaton().gotos(state))
        cells.push_back({move.symbol, table.state_name(move.target)});
    return cells;
}

std::map<SymbolId, std::vector<RuleId>> filled_cells(const LlTable& table, SymbolId nonterminal) {
    std::map<SymbolId, std::vector<RuleId>> cells;
    for (const RuleId rule : table.grammar().useful_rules_of(nonterminal)) {
        for (const SymbolId token : table.predict(rule)) cells[token].push_back(rule);
    }
    return cells;
}

std::vector<SymbolId> in_table_order(const Grammar& grammar, std::vector<SymbolId> tokens) {
    if (grammar.convention() == Convention::textbook && !tokens.empty() && tokens.front() == Grammar::end_symbol) {
        std::rotate(tokens.begin(), tokens.begin() + 1, tokens.end());
    }
    return tokens;
}

std::vector<SymbolId> token_columns(const Grammar& grammar) {
    std::vector<SymbolId> tokens;
    for (const SymbolId token : grammar.terminals()) tokens.push_back(token);
    return in_table_order(grammar, std::move(tokens));
}

}  // namespace viable
