#include "ui/tables/table_sheets.hpp"

#include <QCoreApplication>

#include "core/grammar/display.hpp"
#include "core/support/text.hpp"
#include "core/support/unicode.hpp"
#include "core/table/reasons.hpp"
#include "ui/support/text.hpp"
#include "ui/theme/theme.hpp"
#include "ui/widgets/rich_text.hpp"

namespace viable::ui {
namespace {

struct Tables {
    Q_DECLARE_TR_FUNCTIONS(Tables)
};

struct CellLook {
    QString text;
    QColor Theme::*ink = &Theme::text;
    bool conflict = false;
    bool resolved = false;
};

CellLook lr_cell(const LrTable& table, StateId state, SymbolId symbol) {
    if (table.grammar().is_nonterminal(symbol)) {
        const StateId target = table.successor(state, symbol);
        return {target.valid() ? to_qt(table.state_name(target)) : QString(), &Theme::nonterminal};
    }
    const std::vector<Action> actions = table.actions(state, symbol);
    QStringList texts;
    for (const Action& action : actions) texts << to_qt(action_text(table, action));
    const bool shifts = !actions.empty() && actions[0].kind == Action::Kind::shift;
    const auto resolutions = table.resolutions(state);
    return {texts.join('/'), shifts ? &Theme::terminal : &Theme::text, actions.size() > 1,
            std::ranges::binary_search(resolutions, symbol, {}, &Resolution::token)};
}

CellLook ll_cell(const LlTable& table, SymbolId nonterminal, SymbolId token) {
    QStringList texts;
    for (const RuleId rule : table.cell(nonterminal, token))
        texts << to_qt(symbols_text(table.grammar(), table.grammar().rhs(rule)));
    return {texts.isEmpty() ? QString() : "→ " + texts.join("  |  "), &Theme::text, texts.size() > 1};
}

CellLook table_cell(const Analysis& analysis, std::uint32_t row, SymbolId column) {
    return analysis.lr ? lr_cell(*analysis.lr, StateId(row), column) : ll_cell(*analysis.ll, SymbolId(row), column);
}

std::string table_reason(const Analysis& analysis, std::uint32_t row, SymbolId column) {
    return analysis.lr ? cell_reason(*analysis.lr, StateId(row), column)
                       : cell_reason(*analysis.ll, SymbolId(row), column);
}

QVariant cell_data(const Analysis& analysis, std::uint32_t row, SymbolId column, int role) {
    switch (role) {
        case Qt::DisplayRole: return table_cell(analysis, row, column).text;
        case Qt::TextAlignmentRole: return analysis.lr ? QVariant(static_cast<int>(Qt::AlignCenter)) : QVariant();
        case Qt::ToolTipRole: return tooltip_text(to_qt(table_reason(analysis, row, column)));
        case Qt::FontRole:
        case Qt::ForegroundRole:
        case Qt::BackgroundRole: break;
        default: return {};
    }
    const CellLook look = table_cell(analysis, row, column);
    if (look.text.isEmpty()) return {};
    if (role == Qt::ForegroundRole) return look.conflict ? theme().error : theme().*look.ink;
    if (role == Qt::BackgroundRole)
        return look.conflict ? theme().error_wash : (look.resolved ? theme().warning_wash : QVariant());
    QFont font = code_font();
    font.setBold(look.conflict);
    font.setItalic(look.resolved);
    return font;
}

QVariant symbol_title(const Grammar& grammar, SymbolId symbol, int role) {
    if (role == Qt::DisplayRole) return to_qt(display_name(grammar, symbol));
    if (role == Qt::ToolTipRole) return tooltip_text(to_qt(display_name(grammar, symbol)));
    if (role == Qt::FontRole) return code_font();
    if (role == Qt::ForegroundRole) return grammar.is_terminal(symbol) ? theme().terminal : theme().nonterminal;
    return {};
}

QVariant state_title(const LrTable& table, StateId state, int role) {
    if (role == Qt::DisplayRole) return to_qt(table.state_name(state)) + (table.automaton().is_split(state) ? "*" : "");
    if (role == Qt::FontRole) return code_font();
    if (role == Qt::TextAlignmentRole) return static_cast<int>(Qt::AlignRight | Qt::AlignVCenter);
    if (role == Qt::ForegroundRole) return table.conflicts(state).empty() ? theme().muted : theme().error;
    return {};
}

QStringList cell_links(const Analysis& analysis, std::uint32_t row, SymbolId column) {
    const Grammar& grammar = *analysis.grammar;
    QStringList links;
    if (analysis.ll) {
        for (const RuleId rule : analysis.ll->cell(SymbolId(row), column)) links << rule_link(grammar, rule);
    } else if (grammar.is_nonterminal(column)) {
        const StateId target = analysis.lr->successor(StateId(row), column);
        if (target.valid()) links << Tables::tr("go to %1").arg(state_link(*analysis.lr, target));
    } else {
        for (const Action& action : analysis.lr->actions(StateId(row), column)) {
            if (action.kind == Action::Kind::shift)
                links << Tables::tr("shift to %1").arg(state_link(*analysis.lr, action.target));
            if (action.kind != Action::Kind::reduce) continue;
            links << (action.rule == Grammar::start_rule
                          ? Tables::tr("accept")
                          : Tables::tr("reduce %1").arg(rule_link(grammar, action.rule)));
        }
    }
    return links;
}

}  // namespace

Sheet parse_table_sheet(const Analysis& analysis, const TableSlicePtr& slice) {
    return {static_cast<int>(slice->rows.size()), static_cast<int>(slice->columns.size()),
            [analysis, slice](int row, int column, int role) {
                return cell_data(analysis, slice->rows[row], slice->columns[column], role);
            },
            [grammar = analysis.grammar, slice](int column, int role) {
                return symbol_title(*grammar, slice->columns[column], role);
            },
            [analysis, slice](int row, int role) {
                return analysis.lr ? state_title(*analysis.lr, StateId(slice->rows[row]), role)
                                   : symbol_title(*analysis.grammar, SymbolId(slice->rows[row]), role);
            }};
}

std::vector<int> parse_table_widths(const Analysis& analysis, const TableSlice& slice) {
    constexpr int widest = 30;
    constexpr std::size_t measured_cells = 5'000;
    const bool measure = slice.rows.size() * slice.columns.size() <= measured_cells;
    const int usual =
        analysis.lr ? 1 + QString::number(std::max(analysis.lr->state_count(), analysis.grammar->rule_count())).size()
                    : 16;
    IdVector<SymbolId, int> needed(analysis.grammar->symbol_count(), measure ? 3 : usual);
    if (analysis.lr) {
        for (const Conflict& conflict : analysis.lr->conflicts()) {
            if (!measure)
                needed[conflict.token] = std::max<int>(needed[conflict.token], (usual + 1) * conflict.actions.size());
        }
    }
    std::vector<int> widths;
    for (const SymbolId column : slice.columns) {
        int width = std::max<int>(needed[column], display_width(display_name(*analysis.grammar, column)));
        for (std::size_t row = 0; measure && row < slice.rows.size(); ++row) {
            const QString text = table_cell(analysis, slice.rows[row], column).text;
            width = std::max<int>(width, display_width(text.toStdString()));
        }
        widths.push_back(std::min(width, widest));
    }
    return widths;
}

QString cell_html(const Analysis& analysis, std::uint32_t row, SymbolId column) {
    const Grammar& grammar = *analysis.grammar;
    const QString place =
        analysis.lr ? state_link(StateId(row), Tables::tr("State %1").arg(to_qt(analysis.lr->state_name(StateId(row)))))
                    : symbol_link(grammar, SymbolId(row));
    const QStringList links = cell_links(analysis, row, column);
    return Tables::tr("<p><b>%1 on %2:</b> %3</p><p>%4</p>")
        .arg(place, symbol_link(grammar, column),
             links.isEmpty() ? Tables::tr("no action") : links.join(Tables::tr(", or ")),
             html_text(table_reason(analysis, row, column)));
}

Sheet sets_sheet(const SnapshotPtr& snapshot, const std::vector<SymbolId>& nonterminals) {
    Sheet sheet{static_cast<int>(nonterminals.size())};
    sheet.set_titles({Tables::tr("Nullable"), "FIRST", "FOLLOW", "LAST"});
    sheet.row_title = [snapshot, nonterminals](int row, int role) {
        return symbol_title(*snapshot->analysis.grammar, nonterminals[row], role);
    };
    sheet.cell = [snapshot, nonterminals](int row, int column, int role) -> QVariant {
        if (role == Qt::FontRole && column > 0) return code_font();
        if (role == Qt::ForegroundRole && column > 0) return theme().terminal;
        if (role != Qt::DisplayRole) return {};
        const Grammar& grammar = *snapshot->analysis.grammar;
        const SymbolId symbol = nonterminals[row];
        if (column == 0) return grammar.nullable(symbol) ? Tables::tr("yes") : Tables::tr("no");
        const GrammarSets& sets = *snapshot->sets;
        if (column == 1) return to_qt(join(first_names(grammar, symbol, sets.first(symbol)), " "));
        return to_qt(join(display_names(grammar, column == 2 ? sets.follow(symbol) : sets.last(symbol)), " "));
    };
    return sheet;
}

}  // namespace viable::ui
