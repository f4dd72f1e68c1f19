// The groups of conflicts, each with its conflicts under it.
#pragma once

#include <QAbstractItemModel>

namespace viable::ui {

class ConflictWork;

class ConflictModel : public QAbstractItemModel {
    Q_OBJECT
public:
    explicit ConflictModel(const ConflictWork& work);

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

    const ConflictWork& work_;
};

}  // namespace viable::ui
