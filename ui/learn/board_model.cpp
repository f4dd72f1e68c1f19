#include "ui/learn/board_model.hpp"

#include "ui/support/text.hpp"
#include "ui/theme/theme.hpp"

namespace viable::ui {

void BoardModel::set_construction(ConstructionPtr construction) {
    beginResetModel();
    construction_ = std::move(construction);
    step_ = construction_ ? construction_->last_step() : teach::StepId(0);
    endResetModel();
}

void BoardModel::set_step(teach::StepId step) {
    step_ = step;
    if (rowCount() == 0) return;
    Q_EMIT dataChanged(index(0, 0), index(rowCount() - 1, columnCount() - 1));
    Q_EMIT headerDataChanged(Qt::Vertical, 0, rowCount() - 1);
}

std::span<const teach::Entry> BoardModel::entries(const QModelIndex& cell) const {
    if (!cell.isValid()) return {};
    return teach::cell_entries(construction_->board, static_cast<std::size_t>(cell.row()),
                               static_cast<std::size_t>(cell.column()), step_);
}

QModelIndex BoardModel::changed_cell() const {
    for (const teach::Entry& entry : construction_->board.entries) {
        if (entry.step == step_ || entry.struck == step_)
            return index(static_cast<int>(entry.row), static_cast<int>(entry.column));
    }
    return {};
}

int BoardModel::rowCount(const QModelIndex& parent) const {
    return construction_ && !parent.isValid() ? static_cast<int>(construction_->board.rows.size()) : 0;
}

int BoardModel::columnCount(const QModelIndex& parent) const {
    return construction_ && !parent.isValid() ? static_cast<int>(construction_->board.columns.size()) : 0;
}

QVariant BoardModel::data(const QModelIndex& cell, int role) const {
    if (role == Qt::FontRole) return code_font();
    QStringList texts;
    bool changed = false;
    for (const teach::Entry& entry : entries(cell)) {
        changed = changed || (step_.value > 0 && (entry.step == step_ || entry.struck == step_));
        if (entry.struck > step_) texts << to_qt(entry.text);
    }
    if (texts.empty() && !changed) return {};
    const bool conflict = construction_->board.one_per_cell && texts.size() > 1;
    if (role == Qt::DisplayRole) return texts.join(conflict ? " / " : "  ");
    if (role == Qt::BackgroundRole && (changed || conflict)) return changed ? theme().accent_wash : theme().error_wash;
    if (role == Qt::ForegroundRole && (changed || conflict)) return conflict ? theme().error : theme().accent;
    return {};
}

QVariant BoardModel::headerData(int section, Qt::Orientation orientation, int role) const {
    const bool across = orientation == Qt::Horizontal;
    if (role != Qt::DisplayRole || section < 0 || section >= (across ? columnCount() : rowCount())) return {};
    const auto at = static_cast<std::size_t>(section);
    if (across) return to_qt(construction_->board.columns[at]);
    const teach::Row& row = construction_->board.rows[at];
    return row.step <= step_ ? to_qt(row.head) : QString();
}

}  // namespace viable::ui
