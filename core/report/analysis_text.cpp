#include "core/report/analysis_text.hpp"

#include <fmt/core.h>

#include <map>

#include "core/grammar/display.hpp"
#include "core/report/columns.hpp"
#include "core/support/text.hpp"
#include "core/table/paths.hpp"
#include "core/table/reasons.hpp"

namespace viable {
namespace {

using TextRows = std::vector<std::vector<std::string>>;

std::string spaced(const Grammar& grammar, TokenSet tokens) {
    return join(display_names(grammar, tokens), " ");
}

// The columns of a table: under the textbook convention $ is the last.
std::vector<SymbolId> token_columns(const Grammar& grammar) {
    std::vector<SymbolId> tokens;
    for (const SymbolId token : grammar.terminals()) tokens.push_back(token);
    if (grammar.convention() == Convention::textbook) std::rotate(tokens.begin(), tokens.begin() + 1, tokens.end());
    return tokens;
}

std::string contested_cell_text(const LrTable& table, StateId state, const Cell& cell, const Style& style) {
    for (const Conflict& conflict : table.conflicts(state)) {
        if (conflict.token != cell.token) continue;
        std::vector<std::string> parts;
        parts.reserve(conflict.actions.size());
        for (const Action& action : conflict.actions) parts.push_back(action_text(action));
        return style.bad(join(parts, "/"));
    }
    return action_text(cell.action);
}

// The cells of a table that are not empty, for each row.
struct SparseRow {
    std::string title;
    std::vector<std::pair<SymbolId, std::string>> cells;
};

std::vector<SparseRow> sparse_rows(const LrTable& table, const Style& style) {
    std::vector<SparseRow> rows;
    for (const StateId state : table.states()) {
        SparseRow& row = rows.emplace_back(SparseRow{std::to_string(state.value)});
        for (const Cell& cell : table.row(state))
            row.cells.emplace_back(cell.token, contested_cell_text(table, state, cell, style));
        for (const Transition& move : table.automaton().gotos(state))
            row.cells.emplace_back(move.symbol, std::to_string(move.target.value));
    }
    return rows;
}

std::vector<SparseRow> sparse_rows(const LlTable& table, const Style& style) {
    const Grammar& grammar = table.grammar();
    std::vector<SparseRow> rows;
    for (const SymbolId symbol : grammar.nonterminals()) {
        std::map<SymbolId, std::vector<std::string>> cells;
        for (const RuleId rule : grammar.useful_rules_of(symbol)) {
            for (const SymbolId token : table.predict(rule)) cells[token].push_back(std::to_string(rule.value));
        }
        SparseRow& row = rows.emplace_back(SparseRow{grammar.name(symbol)});
        for (const auto& [token, rules] : cells)
            row.cells.emplace_back(token, rules.size() > 1 ? style.bad(join(rules, "/")) : rules[0]);
    }
    return rows;
}

std::string action_lines(const LrTable& table, StateId state, const Style& style) {
    const Grammar& grammar = table.grammar();
    TextRows rows;
    for (const Transition& move : table.transitions(state)) {
        const char* verb = grammar.is_terminal(move.symbol) ? "shift" : "go";
        rows.push_back(
            {style.accent(display_name(grammar, move.symbol)), fmt::format("{} to state {}", verb, move.target.value)});
    }
    for (const Reduction& reduction : table.reductions(state)) {
        if (reduction.lookahead.empty()) continue;
        rows.push_back({style.accent(spaced(grammar, reduction.lookahead)),
                        action_phrase(grammar, Action::reduce(reduction.rule))});
    }
    if (!table.error_tokens(state).empty())
        rows.push_back({style.accent(spaced(grammar, table.error_tokens(state))), "error, by %nonassoc"});
    std::string text = in_columns(rows, 2);
    if (table.automaton().is_accepting(state) && grammar.convention() == Convention::bison) text += "  accept\n";
    for (const Resolution& resolution : table.resolutions(state)) {
        text += style.faint(fmt::format("  On {}: {}", display_name(grammar, resolution.token),
                                        resolution_reason(grammar, resolution))) +
                '\n';
    }
    for (const Conflict& conflict : table.conflicts(state)) {
        text += style.bad(fmt::format("  On {}: {} conflict; the parser will {}.",
                                      display_name(grammar, conflict.token), conflict_kind(conflict),
                                      action_phrase(grammar, table.action(state, conflict.token)))) +
                '\n';
    }
    return text;
}

}  // namespace

std::string summary_text(const Analysis& analysis, const Style& style) {
    const Grammar& grammar = *analysis.grammar;
    std::vector<std::string> facts;
    if (analysis.lr) facts.push_back(counted(analysis.lr->state_count(), "state"));
    const std::size_t conflicts = analysis.conflict_count();
    if (conflicts == 0) {
        facts.push_back(style.good("no conflicts"));
    } else {
        facts.push_back(analysis.conflicts_expected() ? counted(conflicts, "expected conflict")
                                                      : style.bad(counted(conflicts, "conflict")));
    }
    if (analysis.lr && !analysis.lr->resolutions().empty()) {
        facts.push_back(counted(analysis.lr->resolved_count(), "cell") + " settled by precedence");
    }
    return fmt::format("{}, {}, {}\n{}: {}\n", counted(grammar.rule_count() - 1, "rule"),
                       counted(grammar.terminal_count() - 1, "terminal"),
                       counted(grammar.nonterminal_count() - 1, "nonterminal"),
                       style.strong(method_title(analysis.method)), join(facts, ", "));
}

std::string conflict_text(const LrTable& table, const Conflict& conflict, const Style& style) {
    constexpr std::size_t most_items = 4;
    const Grammar& grammar = table.grammar();
    TextRows rows;
    for (const Action& action : conflict.actions) {
        const auto items = items_behind(table, conflict.state, conflict.token, action);
        std::string verb = action.kind == Action::Kind::shift ? "shift" : fmt::format("reduce {}", action.rule.value);
        for (std::size_t at = 0; at < items.size() && at < most_items; ++at)
            rows.push_back({std::exchange(verb, ""), item_text(grammar, items[at])});
        if (items.size() > most_items)
            rows.push_back({"", style.faint("and " + counted(items.size() - most_items, "more item"))});
    }
    return style.strong(fmt::format("State {}, on {}: {}", conflict.state.value, display_name(grammar, conflict.token),
                                    conflict_kind(conflict))) +
           '\n' + in_columns(rows, 2);
}

std::string conflict_text(const LlTable& table, const LlConflict& conflict, const Style& style) {
    const Grammar& grammar = table.grammar();
    TextRows rows;
    for (const RuleId rule : conflict.rules)
        rows.push_back({fmt::format("rule {}", rule.value), rule_text(grammar, rule)});
    return style.strong(fmt::format("{}, on {}: {}", grammar.name(conflict.nonterminal),
                                    display_name(grammar, conflict.token), kind_title(conflict.kind))) +
           '\n' + in_columns(rows, 2);
}

std::string check_text(const Analysis& analysis, const Style& style) {
    const std::size_t shown = std::min<std::size_t>(analysis.conflict_count(), 30);
    std::string text;
    if (analysis.lr && shown > 0) {
        const ShortestPaths paths(*analysis.lr);
        for (const Conflict& conflict : std::span(analysis.lr->conflicts()).first(shown)) {
            const auto path = paths.symbols_to(conflict.state);
            text += conflict_text(*analysis.lr, conflict, style);
            text += style.faint(path.empty() ? "  at the start of the input"
                                             : "  reached by: " + symbols_text(*analysis.grammar, path)) +
                    "\n\n";
        }
    } else if (analysis.ll) {
        for (const LlConflict& conflict : std::span(analysis.ll->conflicts()).first(shown))
            text += conflict_text(*analysis.ll, conflict, style) + '\n';
    }
    if (shown < analysis.conflict_count()) {
        text += fmt::format("... and {}; `viable explain` groups them by cause.\n\n",
                            counted(analysis.conflict_count() - shown, "more conflict"));
    }
    return text + summary_text(analysis, style);
}

std::string numbered_rules_text(const Grammar& grammar, const Style& style) {
    TextRows rows;
    for (const RuleId rule : grammar.rules()) {
        rows.push_back({style.faint(std::to_string(rule.value)), rule_text(grammar, rule),
                        grammar.useful(rule) ? "" : "(useless)"});
    }
    return in_columns(rows, 2);
}

std::string state_text(const LrTable& table, StateId state, const Style& style) {
    const Grammar& grammar = table.grammar();
    // In a large grammar the lookaheads of every item would bury the items; the reductions below show theirs.
    const bool with_lookaheads = grammar.terminal_count() <= 32;
    TextRows rows;
    for (const StateItem& entry : table.automaton().items(state)) {
        const std::string item = item_text(grammar, entry.item);
        rows.push_back({entry.kernel ? item : style.faint("+ " + item)});
        if (with_lookaheads && !entry.lookahead.empty())
            rows.back().push_back('[' + spaced(grammar, entry.lookahead) + ']');
    }
    const bool starred = table.method() == Method::minimal && table.automaton().is_split(state);
    return style.strong(fmt::format("State {}{}", state.value, starred ? "*" : "")) + '\n' + in_columns(rows, 2) +
           '\n' + action_lines(table, state, style);
}

std::string table_text(const Analysis& analysis, const Style& style) {
    constexpr std::size_t most_columns = 60;
    const Grammar& grammar = *analysis.grammar;
    const auto sparse = analysis.lr ? sparse_rows(*analysis.lr, style) : sparse_rows(*analysis.ll, style);
    std::vector<SymbolId> columns = token_columns(grammar);
    for (const SymbolId symbol : grammar.nonterminals()) {
        if (analysis.lr && grammar.useful(symbol)) columns.push_back(symbol);
    }
    const std::vector<std::string> names = display_names(grammar, columns);
    IdVector<SymbolId, std::size_t> column_of(grammar.symbol_count());
    for (std::size_t at = 0; at < columns.size(); ++at) column_of[columns[at]] = at;

    // No terminal is wide enough for a large table, so that is printed without its empty cells.
    const bool grid = columns.size() <= most_columns;
    TextRows rows;
    if (grid) {
        rows.push_back({""});
        for (const std::string& name : names) rows.back().push_back(style.strong(name));
    }
    for (const SparseRow& row : sparse) {
        std::vector<std::string>& cells = rows.emplace_back(grid ? columns.size() + 1 : 2);
        cells[0] = style.strong(row.title);
        for (const auto& [symbol, text] : row.cells) {
            if (grid) {
                cells[column_of[symbol] + 1] = text;
            } else {
                cells[1].append(cells[1].empty() ? "" : "  ").append(names[column_of[symbol]]).append(" ").append(text);
            }
        }
    }
    return in_columns(rows);
}

std::string sets_text(const Grammar& grammar, const Style& style) {
    const GrammarSets sets(grammar, RuleScope::written);
    TextRows rows{{"", style.strong("nullable"), style.strong("FIRST"), style.strong("LAST"), style.strong("FOLLOW")}};
    const auto braced = [&](TokenSet tokens) { return tokens.empty() ? "{ }" : "{ " + spaced(grammar, tokens) + " }"; };
    for (const SymbolId symbol : grammar.nonterminals()) {
        rows.push_back({style.strong(grammar.name(symbol)), grammar.nullable(symbol) ? "yes" : "no",
                        braced(sets.first(symbol)), braced(sets.last(symbol)), braced(sets.follow(symbol))});
    }
    return in_columns(rows);
}

std::string classes_text(std::span<const Classification> classes, const Style& style) {
    TextRows rows{{style.strong("method"), style.strong("states"), style.strong("conflicts"), ""}};
    for (const Classification& entry : classes) {
        const std::string title(method_title(entry.method));
        if (entry.past_limit) {
            rows.push_back({title, "", "", style.warning("past the limit on states")});
            continue;
        }
        const std::string verdict =
            entry.conflicts > 0 ? style.bad("no") : style.good(entry.resolved > 0 ? "yes, with precedence" : "yes");
        rows.push_back({title, entry.method == Method::ll1 ? "" : with_commas(entry.states),
                        with_commas(entry.conflicts), verdict});
    }
    return in_columns(rows);
}

}  // namespace viable
