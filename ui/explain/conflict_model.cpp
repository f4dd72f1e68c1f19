#include "ui/explain/conflict_model.hpp"

#include <algorithm>

#include "core/explain/causes/remedies.hpp"
#include "core/explain/verdict_text.hpp"
#include "core/support/text.hpp"
#include "ui/explain/conflict_html.hpp"
#include "ui/explain/conflict_work.hpp"
#include "ui/support/text.hpp"
#include "ui/theme/theme.hpp"

namespace viable::ui {

// A conflict's index holds its group's row plus one; a group's holds 0.
ConflictModel::ConflictModel(const ConflictWork& work) : work_(work) {
    connect(&work, &ConflictWork::about_to_reset, this, [this] { beginResetModel(); });
    connect(&work, &ConflictWork::reset, this, [this] {
        sort_rows();
        endResetModel();
    });
    connect(&work, &ConflictWork::explained, this, [this](std::size_t conflict) {
        const QModelIndex changed = index_of(conflict).siblingAtColumn(1);
        Q_EMIT dataChanged(changed, changed);
    });
}

void ConflictModel::set_changes(std::shared_ptr<const Changes> changes) {
    const auto has_news = [this] { return this->changes() != nullptr && !changes_->conflicts.added.empty(); };
    if (changes == changes_) return;
    const bool had_news = has_news();
    changes_ = std::move(changes);
    if (!had_news && !has_news()) return;
    beginResetModel();
    sort_rows();
    endResetModel();
}

const Changes* ConflictModel::changes() const {
    return changes_ && changes_->after.lr == work_.analysis().lr ? changes_.get() : nullptr;
}

void ConflictModel::sort_rows() {
    rows_.clear();
    for (const ConflictGroup& group : work_.groups()) {
        GroupRow& row = rows_.emplace_back(GroupRow{rows_.size(), group.conflicts});
        const auto is_new = [this](std::size_t conflict) {
            return changes() != nullptr && changes()->is_new(conflict);
        };
        row.new_count =
            std::stable_partition(row.conflicts.begin(), row.conflicts.end(), is_new) - row.conflicts.begin();
    }
    std::ranges::stable_sort(rows_, std::greater(), &GroupRow::new_count);
}

std::vector<std::size_t> ConflictModel::order() const {
    std::vector<std::size_t> all;
    for (const GroupRow& row : rows_) all.insert(all.end(), row.conflicts.begin(), row.conflicts.end());
    return all;
}

QModelIndex ConflictModel::index_of(std::size_t conflict) const {
    const auto row = std::ranges::find(rows_, work_.group_of(conflict), &GroupRow::group);
    return createIndex(static_cast<int>(std::ranges::find(row->conflicts, conflict) - row->conflicts.begin()), 0,
                       row - rows_.begin() + 1);
}

std::size_t ConflictModel::conflict_at(const QModelIndex& index) const {
    if (index.internalId() == 0) return rows_[index.row()].conflicts.front();
    return rows_[index.internalId() - 1].conflicts[index.row()];
}

QModelIndex ConflictModel::index(int row, int column, const QModelIndex& parent) const {
    if (!hasIndex(row, column, parent)) return {};
    return createIndex(row, column, static_cast<quintptr>(parent.isValid() ? parent.row() + 1 : 0));
}

QModelIndex ConflictModel::parent(const QModelIndex& child) const {
    if (!child.isValid() || child.internalId() == 0) return {};
    return createIndex(static_cast<int>(child.internalId() - 1), 0, quintptr{0});
}

int ConflictModel::rowCount(const QModelIndex& parent) const {
    if (!parent.isValid()) return static_cast<int>(rows_.size());
    return parent.internalId() == 0 && parent.column() == 0 ? static_cast<int>(rows_[parent.row()].conflicts.size())
                                                            : 0;
}

QVariant ConflictModel::group_data(const QModelIndex& index, int role) const {
    const GroupRow& row = rows_[index.row()];
    const ConflictGroup& group = work_.groups()[row.group];
    if (role == Qt::DisplayRole && index.column() == 0) return to_qt(group.title);
    if (role == Qt::DisplayRole) {
        const QString count = to_qt(with_commas(group.conflicts.size()));
        return row.new_count == 0                        ? count
               : row.new_count == group.conflicts.size() ? tr("%1 new").arg(count)
                                                         : tr("%L1 new of %2").arg(row.new_count).arg(count);
    }
    if (role == Qt::ForegroundRole && index.column() == 1 && row.new_count > 0) return theme().error;
    if (role == Qt::ToolTipRole) return tooltip_text(to_qt(group.title) + '\n' + to_qt(advice_text(group)));
    if (role != Qt::FontRole) return {};
    QFont bold;
    bold.setBold(true);
    return bold;
}

QVariant ConflictModel::verdict_data(std::size_t conflict, int role) const {
    const Explanation* explanation = work_.explanation(conflict);
    const Verdict verdict = explanation != nullptr ? explanation->verdict : Verdict::pending;
    if (role == Qt::ForegroundRole) {
        if (verdict == Verdict::ambiguous) return theme().error;
        return verdict == Verdict::pending     ? theme().muted
               : verdict == Verdict::undecided ? theme().warning
                                               : theme().success;
    }
    if (role == Qt::DisplayRole && explanation != nullptr) return to_qt(verdict_label(*explanation));
    if (role == Qt::DisplayRole) return work_.decides_all() ? "…" : "";
    return role == Qt::ToolTipRole && explanation != nullptr ? tooltip_text(to_qt(explanation->sentence)) : QVariant();
}

QVariant ConflictModel::data(const QModelIndex& index, int role) const {
    if (!index.isValid()) return {};
    if (role == Qt::TextAlignmentRole && index.column() == 1)
        return static_cast<int>(Qt::AlignRight | Qt::AlignVCenter);
    if (index.internalId() == 0) return group_data(index, role);
    if (index.column() == 1) return verdict_data(conflict_at(index), role);
    if (role != Qt::DisplayRole) return {};
    const QString place = conflict_place(work_.analysis(), conflict_at(index));
    return changes() != nullptr && changes()->is_new(conflict_at(index)) ? tr("New: %1").arg(place) : place;
}

}  // namespace viable::ui
