// The groups of conflicts, each with its conflicts under it.
#pragma once

#include <QAbstractItemModel>

#include "core/document/change_tracker.hpp"

namespace viable::ui {

class ConflictWork;

class ConflictModel : public QAbstractItemModel {
    Q_OBJECT
public:
    explicit ConflictModel(const ConflictWork& work);

    // New conflicts come first, and so do their groups. Changes of another table, or null, make none new.
    void set_changes(std::shared_ptr<const Changes> changes);
    // Null unless they are of the work's table.
    const Changes* changes() const;
    // All conflicts, from the top.
    std::vector<std::size_t> order() const;

    QModelIndex index_of(std::size_t conflict) const;
    // A group stands for its first conflict.
    std::size_t conflict_at(const QModelIndex& index) const;

    QModelIndex index(int row, int column, const QModelIndex& parent = {}) const override;
    QModelIndex parent(const QModelIndex& child) const override;
    int rowCount(const QModelIndex& parent = {}) const override;
    int columnCount(const QModelIndex& = {}) const override { return 2; }
    QVariant data(const QModelIndex& index, int role) const override;

private:
    QVariant group_data(const QModelIndex& index, int role) const;
    QVariant verdict_data(std::size_t conflict, int role) const;

    void sort_rows();

    struct GroupRow {
        std::size_t group = 0;
        std::vector<std::size_t> conflicts;
        std::size_t new_count = 0;
    };

    const ConflictWork& work_;
    std::shared_ptr<const Changes> changes_;
    std::vector<GroupRow> rows_;
};

}  // namespace viable::ui
