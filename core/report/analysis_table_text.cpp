#include "core/grammar/display.hpp"
#include "core/grammar/useful_symbols.hpp"
#include "core/report/analysis_text.hpp"
#include "core/report/columns.hpp"
#include "core/report/table_cells.hpp"

namespace viable {
namespace {

struct SparseRow {
    std::string title;
    std::vector<std::pair<SymbolId, std::string>> cells;  // those that are not empty
};

SparseRow sparse_row(const LrTable& table, StateId state, const Style& style) {
    SparseRow row{table.state_name(state)};
    for (FilledCell& cell : filled_cells(table, state))
        row.cells.emplace_back(cell.symbol, cell.conflict ? style.bad(cell.text) : std::move(cell.text));
    return row;
}

SparseRow sparse_row(const LlTable& table, SymbolId nonterminal, const Style& style) {
    SparseRow row{table.grammar().name(nonterminal)};
    for (const auto& [token, rules] : filled_cells(table, nonterminal)) {
        std::string text;
        for (const RuleId rule : rules) text.append(text.empty() ? "" : "/").append(std::to_string(rule.value));
        row.cells.emplace_back(token, rules.size() > 1 ? style.bad(text) : text);
    }
    return row;
}

template <class Visit>
void for_each_table_row(const Analysis& analysis, const Style& style, Visit visit) {
    if (analysis.lr) {
        for (const StateId state : analysis.lr->states()) visit(sparse_row(*analysis.lr, state, style));
    } else {
        for (const SymbolId symbol : analysis.grammar->nonterminals()) visit(sparse_row(*analysis.ll, symbol, style));
    }
}

// A column of "none" is a line between the parts of the table.
std::string grid_text(const Analysis& analysis, const std::vector<SymbolId>& columns, const Style& style) {
    const Grammar& grammar = *analysis.grammar;
    IdVector<SymbolId, std::size_t> column_of(grammar.symbol_count());
    std::vector<std::string> blank{""};
    TextRows rows{{analysis.lr ? "state" : ""}};
    for (const SymbolId symbol : columns) {
        if (symbol.valid()) column_of[symbol] = blank.size();
        blank.push_back(symbol.valid() ? "" : style.faint("│"));
        rows[0].push_back(symbol.valid() ? style.strong(display_name(grammar, symbol)) : blank.back());
    }
    for_each_table_row(analysis, style, [&](const SparseRow& row) {
        std::vector<std::string>& cells = rows.emplace_back(blank);
        cells[0] = style.strong(row.title);
        for (const auto& [symbol, text] : row.cells) cells[column_of[symbol]] = text;
    });
    return in_columns(rows);
}

// No terminal is wide enough for a large table, so that is printed without its empty cells.
std::string sparse_text(const Analysis& analysis, const Style& style) {
    std::string text;
    for_each_table_row(analysis, style, [&](const SparseRow& row) {
        text += style.strong(row.title + ':');
        for (const auto& [symbol, content] : row.cells) {
            text.append("  ").append(analysis.grammar->shown_name(symbol)).append(" ").append(content);
        }
        text += '\n';
    });
    return text;
}

}  // namespace

std::string table_text(const Analysis& analysis, const Style& style) {
    constexpr std::size_t most_columns = 60;
    const Grammar& grammar = *analysis.grammar;
    std::vector<SymbolId> columns = token_columns(grammar);
    columns.insert(columns.begin(), SymbolId());
    if (analysis.lr) {
        columns.emplace_back();
        for (const SymbolId symbol : useful_nonterminals(grammar)) columns.push_back(symbol);
    }
    const char* legend = analysis.lr ? "ACTION, then GOTO. sN shifts to state N, and rN reduces by rule N."
                                     : "The rule to expand, by nonterminal and next token.";
    return style.faint(legend) + '\n' +
           (columns.size() <= most_columns ? grid_text(analysis, columns, style) : sparse_text(analysis, style));
}

}  // namespace viable
