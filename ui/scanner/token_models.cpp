#include "ui/scanner/token_models.hpp"

#include <QFont>
#include <algorithm>

#include "core/edit/companion_edits.hpp"
#include "core/grammar/display.hpp"
#include "core/scan/characters.hpp"
#include "core/scan/lex/lex_program.hpp"
#include "ui/support/text.hpp"

namespace viable::ui {
namespace {

QFont emphasis_font() {
    QFont font;
    font.setBold(true);
    return font;
}

}  // namespace

void TokenTableModel::show(ScannerPtr scanner, TokenTable table) {
    std::vector<Row> rows;
    if (scanner) {
        const Grammar& grammar = scanner->grammar();
        const LexProgram* program = scanner->program();
        rows.resize(grammar.terminal_count());
        // With a scanner's file every terminal has a row, so that one that it never returns can be given a pattern.
        for (const SymbolId terminal :
             program != nullptr ? IdRange<SymbolId>(1, grammar.terminal_count()) : IdRange<SymbolId>(0, 0)) {
            Row& row = rows[terminal.value] = {terminal == grammar.error_symbol() ? SymbolId() : terminal};
            for (const TokenTable::Entry& entry : table.tokens) {
                if (grammar.find_symbol(entry.terminal) == terminal)
                    row.rules.push_back({.pattern = entry.pattern, .origin = LexicalRule::Origin::table});
            }
            if (!row.rules.empty()) continue;
            for (const std::uint32_t rule : program->rules_of(terminal))
                row.rules.push_back(program->lexicon().rules[rule]);
        }
        for (const LexicalRule& rule : scanner->lexicon().rules) {
            if (rule.kind == TokenPattern::Kind::more || (program != nullptr && rule.terminal.valid())) continue;
            Row& row = rows[rule.terminal.valid() ? rule.terminal.value : 0];  // the end of input has no text
            row.terminal = rule.terminal;
            row.rules.push_back(rule);
        }
        rows.erase(std::remove_if(rows.begin() + 1, rows.end(), [](const Row& row) { return !row.terminal.valid(); }),
                   rows.end());
    }
    // Without a reset the view keeps its place and its current cell.
    const bool reshaped = rows.size() != rows_.size();
    if (reshaped) beginResetModel();
    scanner_ = std::move(scanner);
    table_ = std::move(table);
    rows_ = std::move(rows);
    if (reshaped) {
        endResetModel();
    } else if (!rows_.empty()) {
        Q_EMIT dataChanged(index(0, 0), index(rowCount() - 1, column_count - 1));
    }
}

int TokenTableModel::row_of(SymbolId wanted) const {
    const auto found = std::find_if(rows_.begin(), rows_.end(), [&](const Row& row) { return row.terminal == wanted; });
    return found == rows_.end() ? -1 : static_cast<int>(found - rows_.begin());
}

QVariant TokenTableModel::data(const QModelIndex& index, int role) const {
    if (!index.isValid()) return {};
    const Row& row = rows_[index.row()];
    const bool overridden = !row.rules.empty() && row.rules.front().origin == LexicalRule::Origin::table;
    if (role == Qt::FontRole) return overridden ? emphasis_font() : QVariant();
    if (role != Qt::DisplayRole && role != Qt::EditRole && role != Qt::ToolTipRole) return {};
    QStringList parts;
    for (const LexicalRule& rule : row.rules) {
        if (index.column() != pattern_column && rule.origin == LexicalRule::Origin::file) {
            parts << tr("line %1").arg(scanner_->program()->file().source->line_of(rule.span.begin));
        } else {
            parts << to_qt(index.column() == pattern_column ? rule.pattern : origin_title(rule.origin));
        }
    }
    parts.removeDuplicates();
    QString text = parts.join(index.column() == pattern_column ? "|" : ", ");
    if (index.column() == token_column)
        text = row.terminal.valid() ? to_qt(display_name(scanner_->grammar(), row.terminal)) : tr("(skipped)");
    if (role != Qt::ToolTipRole) return text;
    return tooltip_text(
        index.column() == pattern_column ? tr("%1\nType a pattern of your own; clear it to go back.").arg(text) : text);
}

QVariant TokenTableModel::headerData(int section, Qt::Orientation orientation, int role) const {
    if (orientation != Qt::Horizontal || role != Qt::DisplayRole) return {};
    return QStringList{tr("Token"), tr("Pattern"), tr("From")}.value(section);
}

Qt::ItemFlags TokenTableModel::flags(const QModelIndex& index) const {
    const Qt::ItemFlags usual = QAbstractTableModel::flags(index);
    return index.column() == pattern_column ? usual | Qt::ItemIsEditable : usual;
}

bool TokenTableModel::setData(const QModelIndex& index, const QVariant& value, int role) {
    if (role != Qt::EditRole || index.column() != pattern_column || value == data(index, role)) return false;
    set_pattern(table_, scanner_->grammar(), terminal(index.row()), value.toString().toStdString());
    Q_EMIT edited(TokenTable(table_));
    return true;
}

void SampleTokensModel::show(GrammarPtr grammar, InputPtr input) {
    if (input == input_) return;
    beginResetModel();
    grammar_ = std::move(grammar);
    input_ = std::move(input);
    endResetModel();
}

int SampleTokensModel::rowCount(const QModelIndex& parent) const {
    return parent.isValid() || !input_ ? 0 : static_cast<int>(input_->tokens.size() - 1);
}

QVariant SampleTokensModel::data(const QModelIndex& index, int role) const {
    if (!index.isValid()) return {};
    const Token& token = input_->tokens[index.row()];
    if (role == Qt::FontRole && !token.terminal.valid()) return emphasis_font();
    if (role != Qt::DisplayRole) return {};
    if (index.column() == text_column) return to_qt(visible_text(input_->text_of(token), 200));
    if (index.column() == token_column)
        return token.terminal.valid() ? to_qt(display_name(*grammar_, token.terminal)) : tr("⚠ no token");
    const Position place = input_->source.position(token.span.begin);
    return QString("%1:%2").arg(place.line).arg(place.column);
}

QVariant SampleTokensModel::headerData(int section, Qt::Orientation orientation, int role) const {
    if (orientation != Qt::Horizontal || role != Qt::DisplayRole) return {};
    return QStringList{tr("At"), tr("Token"), tr("Sample text")}.value(section);
}

}  // namespace viable::ui
