// The board of a construction as it stands after one step.
#pragma once

#include <QAbstractTableModel>
#include <memory>
#include <span>

#include "core/teach/construction.hpp"

namespace viable::ui {

using ConstructionPtr = std::shared_ptr<const teach::Construction>;

class BoardModel : public QAbstractTableModel {
public:
    using QAbstractTableModel::QAbstractTableModel;

    void set_construction(ConstructionPtr construction);
    void set_step(teach::StepId step);
    // Those made so far.
    std::span<const teach::Entry> entries(const QModelIndex& cell) const;
    // The first cell that the step changes; may be invalid.
    QModelIndex changed_cell() const;

    int rowCount(const QModelIndex& parent = {}) const override;
    int columnCount(const QModelIndex& parent = {}) const override;
    QVariant data(const QModelIndex& cell, int role) const override;
    QVariant headerData(int section, Qt::Orientation orientation, int role) const override;

private:
    ConstructionPtr construction_;
    teach::StepId step_{0};
};

}  // namespace viable::ui
