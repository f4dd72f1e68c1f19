#include "core/report/table_cells.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/support/text.hpp"
#include "core/table/reasons.hpp"

namespace viable {
namespace {

// Refuses as soon as the count passes the limit, since counting on could itself take long.
class EntryCount {
public:
    explicit EntryCount(const char* excess) : excess_(excess) {}

    void add(std::size_t entries) {
        count_ += entries;
        if (count_ <= most_written_entries) return;
        throw LimitExceeded(
            fmt::format("{} to write out (the limit is {})", excess_, with_commas(most_written_entries)));
    }

private:
    const char* excess_;
    std::size_t count_ = 0;
};

}  // namespace

void require_writable_table(const Analysis& analysis) {
    EntryCount count("the table has too many filled cells");
    if (analysis.ll) {
        for (const SymbolId symbol : analysis.grammar->nonterminals()) {
            for (const RuleId rule : analysis.grammar->useful_rules_of(symbol))
                count.add(analysis.ll->predict(rule).size());
        }
        return;
    }
    const LrTable& table = *analysis.lr;
    for (const StateId state : table.states()) {
        count.add(table.shift_tokens(state).size() + table.automaton().gotos(state).size());
        for (const Reduction& reduction : table.reductions(state)) count.add(reduction.lookahead.size());
    }
}

void require_writable_sets(const Grammar& grammar, const GrammarSets& sets) {
    EntryCount count("FIRST, LAST and FOLLOW have too many members");
    for (const SymbolId symbol : grammar.nonterminals())
        count.add(sets.first(symbol).size() + sets.last(symbol).size() + sets.follow(symbol).size());
}

std::vector<FilledCell> filled_cells(const LrTable& table, StateId state) {
    const std::span<const Conflict> conflicts = table.conflicts(state);
    auto conflict = conflicts.begin();
    std::vector<FilledCell> cells;
    for (const Cell& cell : table.row(state)) {
        if (conflict == conflicts.end() || conflict->token != cell.token) {
            cells.push_back({cell.token, action_text(cell.action)});
            continue;
        }
        // %nonassoc can make the cell an error and still leave two rules in conflict.
        std::vector<std::string> actions;
        if (cell.action.kind == Action::Kind::error) actions.push_back(action_text(cell.action));
        for (const Action& action : (conflict++)->actions) actions.push_back(action_text(action));
        cells.push_back({cell.token, join(actions, "/"), true});
    }
    for (const Transition& move : table.automaton().gotos(state))
        cells.push_back({move.symbol, std::to_string(move.target.value)});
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

std::vector<SymbolId> useful_nonterminals(const Grammar& grammar) {
    std::vector<SymbolId> symbols;
    for (const SymbolId symbol : grammar.nonterminals()) {
        if (grammar.useful(symbol)) symbols.push_back(symbol);
    }
    return symbols;
}

}  // namespace viable
