// Tables and lists whose cells are worked out only when they are shown, so their size costs nothing.
#pragma once

#include <QAbstractTableModel>
#include <functional>
#include <vector>

#include "core/support/control.hpp"

namespace viable::ui {

// The functions own what they read. For Qt::DisplayRole they may be called on any thread.
struct Sheet {
    int rows = 0;
    int columns = 0;
    std::function<QVariant(int row, int column, int role)> cell;
    std::function<QVariant(int column, int role)> column_title;
    std::function<QVariant(int row, int role)> row_title;
    // For a sheet that can be edited.
    std::function<Qt::ItemFlags(int row, int column)> extra_flags;
    std::function<void(int row, int column, const QVariant& value)> edit;

    void set_titles(const QStringList& titles);
};

// Tab-separated, as spreadsheets paste it: no cell is taken for a formula. More than one cell comes with its titles.
// Throws LimitExceeded for more cells than a spreadsheet has use for.
QString sheet_text(const Sheet& sheet, const std::vector<int>& rows, const std::vector<int>& columns,
                   Control control = {});

class SheetModel : public QAbstractTableModel {
    Q_OBJECT
public:
    using QAbstractTableModel::QAbstractTableModel;

    const Sheet& sheet() const { return sheet_; }
    // Views keep their place and their selection if the shape stays the same.
    void set_sheet(Sheet sheet);

    int rowCount(const QModelIndex& parent = {}) const override { return parent.isValid() ? 0 : sheet_.rows; }
    int columnCount(const QModelIndex& parent = {}) const override { return parent.isValid() ? 0 : sheet_.columns; }
    QVariant data(const QModelIndex& index, int role) const override;
    QVariant headerData(int section, Qt::Orientation orientation, int role) const override;
    Qt::ItemFlags flags(const QModelIndex& index) const override;
    bool setData(const QModelIndex& index, const QVariant& value, int role) override;

private:
    Sheet sheet_;
};

}  // namespace viable::ui
