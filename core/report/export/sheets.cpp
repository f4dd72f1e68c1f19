#include "core/report/export/sheets.hpp"

#include <map>

#include "core/grammar/display.hpp"
#include "core/grammar/useful_symbols.hpp"
#include "core/report/export/phrases.hpp"
#include "core/report/export/size_checks.hpp"
#include "core/report/table_cells.hpp"
#include "core/support/text.hpp"
#include "core/trace/wording.hpp"

namespace viable::documents {
namespace {

using Align = Column::Align;

// The cells of one row that are not empty.
struct FilledRow {
    Phrase title;
    std::vector<std::pair<SymbolId, Phrase>> cells;
};

FilledRow lr_row(const LrTable& table, StateId state) {
    FilledRow row{table.state_name(state)};
    for (FilledCell& cell : filled_cells(table, state))
        row.cells.emplace_back(cell.symbol, Phrase(std::move(cell.text), cell.conflict ? Face::alert : Face::plain));
    return row;
}

FilledRow ll_row(const LlTable& table, SymbolId nonterminal, bool in_full) {
    const Grammar& grammar = table.grammar();
    const auto entry = [&](RuleId rule) {
        return in_full ? rule_phrase(grammar, rule) : Phrase("r" + std::to_string(rule.value));
    };
    FilledRow row{symbol_phrase(grammar, nonterminal)};
    for (const auto& [token, rules] : filled_cells(table, nonterminal)) {
        if (rules.size() == 1) {
            row.cells.emplace_back(token, entry(rules.front()));
            continue;
        }
        std::vector<std::string> entries;
        for (const RuleId rule : rules) entries.push_back(entry(rule).text());
        row.cells.emplace_back(token, Phrase(join(entries, in_full ? " / " : "/"), Face::alert));
    }
    return row;
}

Table as_grid(Table table, const Analysis& analysis, const std::vector<SymbolId>& symbols,
              const std::function<FilledRow(std::size_t)>& filled) {
    const Grammar& grammar = *analysis.grammar;
    IdVector<SymbolId, std::size_t> column_of(grammar.symbol_count());
    for (const SymbolId symbol : symbols) {
        column_of[symbol] = table.columns.size();
        table.columns.push_back({symbol_phrase(grammar, symbol), Align::centre,
                                 analysis.ll                   ? ""
                                 : grammar.is_terminal(symbol) ? "ACTION"
                                                               : "GOTO"});
    }
    table.grid = true;
    table.row = [filled, column_of, width = table.columns.size()](std::size_t at) {
        FilledRow found = filled(at);
        Row row(width);
        for (auto& [symbol, cell] : found.cells) row[column_of[symbol]] = std::move(cell);
        row[0] = std::move(found.title);
        return row;
    };
    return table;
}

// Tokens with one entry stand together before it.
Table as_list(Table table, const GrammarPtr& grammar, const std::function<FilledRow(std::size_t)>& filled) {
    table.columns.push_back({"Entries"});
    table.row = [filled, grammar](std::size_t at) {
        FilledRow found = filled(at);
        std::vector<std::pair<std::string, std::string>> entries;
        std::map<std::string, std::size_t> place_of;
        for (const auto& [symbol, cell] : found.cells) {
            const auto [place, added] = place_of.emplace(cell.text(), entries.size());
            if (added) entries.emplace_back("", place->first);
            entries[place->second].first += display_name(*grammar, symbol) + ' ';
        }
        Phrase listed;
        for (const auto& [symbols, entry] : entries)
            listed.add(std::string(listed.empty() ? "" : ";  ").append(symbols).append("→ ").append(entry), Face::code);
        return Row{std::move(found.title), std::move(listed)};
    };
    return table;
}

Phrase rule_links(std::span<const RuleId> rules) {
    Phrase phrase;
    for (std::size_t first = 0, last = 0; first < rules.size(); first = ++last) {
        while (last + 1 < rules.size() && rules[last + 1] == rules[last].next()) ++last;
        if (last == first + 1) last = first;
        if (first > 0) phrase.add(", ");
        phrase.append(rule_link(rules[first]));
        if (last > first) phrase.add("–").append(rule_link(rules[last]));
    }
    return phrase;
}

}  // namespace

Table parse_table(const Analysis& analysis, std::size_t most_cells) {
    const Grammar& grammar = *analysis.grammar;
    std::vector<SymbolId> symbols = token_columns(grammar);
    const std::vector<SymbolId> nonterminals = useful_nonterminals(grammar);
    Table table;
    std::function<FilledRow(std::size_t)> filled;
    if (analysis.lr) {
        table = {{{"State", Align::right}}, analysis.lr->state_count()};
        symbols.insert(symbols.end(), nonterminals.begin(), nonterminals.end());
        filled = [lr = analysis.lr](std::size_t at) { return lr_row(*lr, StateId(at)); };
    } else {
        table = {{{"Nonterminal"}}, nonterminals.size()};
        // Books print whole rules in the cells; a large table has room only for their numbers.
        const bool in_full = grammar.rule_count() <= 40;
        filled = [ll = analysis.ll, nonterminals, in_full](std::size_t at) {
            return ll_row(*ll, nonterminals[at], in_full);
        };
    }
    const bool fits = table.row_count * symbols.size() <= most_cells;
    return fits ? as_grid(std::move(table), analysis, symbols, filled)
                : as_list(std::move(table), analysis.grammar, filled);
}

Table sets_table(const GrammarPtr& grammar, bool with_empty) {
    const auto sets = std::make_shared<GrammarSets>(*grammar, RuleScope::written);
    check_sets_size(*grammar, *sets);
    const auto row = [grammar, sets, with_empty](std::size_t at) {
        const SymbolId symbol(grammar->accept_symbol().value + 1 + at);
        Phrase first = tokens_phrase(*grammar, sets->first(symbol));
        if (with_empty && first_shows_empty(*grammar, symbol)) first.add(first.empty() ? "ε" : " ε", Face::code);
        return Row{symbol_phrase(*grammar, symbol), grammar->nullable(symbol) ? "yes" : "no", std::move(first),
                   tokens_phrase(*grammar, sets->last(symbol)), tokens_phrase(*grammar, sets->follow(symbol))};
    };
    return {{{"Nonterminal"}, {"Nullable", Align::centre}, {"FIRST"}, {"LAST"}, {"FOLLOW"}},
            grammar->nonterminals().size(),
            row};
}

Table trace_table(const TracePtr& trace, bool reasons) {
    std::vector<Column> columns{{"Step", Align::right}, {"Stack"}, {"Input", Align::right}, {"Action"}};
    if (reasons) columns.push_back({"Why"});
    const auto row = [trace, reasons](std::size_t at) {
        const Step& step = trace->steps[at];
        const bool notable = step.at_conflict || step.kind == Step::Kind::error;
        Row cells{std::to_string(at + 1), Phrase(stack_text(*trace, at), Face::code),
                  Phrase(input_text(*trace, at), Face::terminal),
                  Phrase(action_text(*trace, at), notable ? Face::alert : Face::code)};
        if (reasons) cells.emplace_back(reason_text(*trace, at));
        return cells;
    };
    return {std::move(columns), trace->steps.size(), row};
}

Table rules_table(const Grammar& grammar) {
    const bool is_renumbered =
        std::ranges::all_of(grammar.draft().rules, [](const DraftRule& rule) { return rule.input_number != 0; });
    std::vector<Row> rows;
    for (const RuleId rule : grammar.rules()) {
        const SymbolId left = grammar.lhs(rule);
        const bool continues = rule != Grammar::start_rule && grammar.lhs(rule.previous()) == left;
        Phrase name = continues ? Phrase() : symbol_phrase(grammar, left);
        if (grammar.rules_of(left).front() == rule) name = anchored(std::move(name), symbol_anchor(left));
        Phrase right = symbols_phrase(grammar, grammar.rhs(rule), true);
        if (const SymbolId token = grammar.symbol_of(grammar.written(rule).precedence_symbol); token.valid()) {
            right.add("  %prec ", Face::faint).append(symbol_phrase(grammar, token));
        }
        if (!grammar.useful(rule)) right.add("  (useless)", Face::faint);
        const DraftRule& written = grammar.written(rule);
        if (!written.label.empty()) right.add("  label " + written.label, Face::faint);
        if (is_renumbered && rule != Grammar::start_rule)
            right.add("  input number " + std::to_string(written.input_number), Face::faint);
        rows.push_back({anchored(std::to_string(rule.value), rule_anchor(rule)), std::move(name),
                        Phrase(continues ? "|" : "→", Face::code), std::move(right)});
    }
    return Table::of({{{}, Align::right}, {}, {{}, Align::centre}, {}}, std::move(rows));
}

Table cross_reference(const Grammar& grammar) {
    IdVector<SymbolId, std::vector<RuleId>> uses(grammar.symbol_count());
    for (const RuleId rule : grammar.rules()) {
        for (const SymbolId symbol : grammar.rhs(rule)) {
            if (uses[symbol].empty() || uses[symbol].back() != rule) uses[symbol].push_back(rule);
        }
    }
    std::vector<Row> rows;
    const auto add = [&](SymbolId symbol, Phrase defined) {
        rows.push_back({symbol_phrase(grammar, symbol), std::move(defined),
                        uses[symbol].empty() ? Phrase("none", Face::faint) : rule_links(uses[symbol])});
    };
    for (const SymbolId symbol : grammar.nonterminals()) add(symbol, rule_links(grammar.rules_of(symbol)));
    for (const SymbolId token : grammar.terminals()) {
        const bool built_in = token == Grammar::end_symbol || token == grammar.error_symbol();
        if (!built_in || !uses[token].empty()) add(token, Phrase("terminal", Face::faint));
    }
    return Table::of({{"Symbol"}, {"Defined by rules"}, {"Used in rules"}}, std::move(rows));
}

}  // namespace viable::documents
