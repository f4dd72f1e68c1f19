#include "ui/widgets/sheet.hpp"

namespace viable::ui {
namespace {

QString pasted_cell(const QVariant& value) {
    QString text = value.toString();
    if (text.size() > 1 && QStringView(u"=+-@'").contains(text.front())) text.prepend('\'');
    if (text.contains('"') || text.contains('\t') || text.contains('\n')) text = '"' + text.replace('"', "\"\"") + '"';
    return text;
}

}  // namespace

void Sheet::set_titles(const QStringList& titles) {
    columns = static_cast<int>(titles.size());
    column_title = [titles](int column, int role) { return role == Qt::DisplayRole ? titles[column] : QVariant(); };
}

QString sheet_text(const Sheet& sheet, const std::vector<int>& rows, const std::vector<int>& columns, Control control) {
    constexpr std::size_t most_cells = 20'000'000;
    if (rows.size() * columns.size() > most_cells) {
        throw LimitExceeded(
            SheetModel::tr("%L1 cells are more than the limit of %L2 for a copy; filter or export the table")
                .arg(rows.size() * columns.size())
                .arg(most_cells)
                .toStdString());
    }
    if (rows.size() == 1 && columns.size() == 1) return pasted_cell(sheet.cell(rows[0], columns[0], Qt::DisplayRole));
    QString text;
    const auto add_line = [&](const QVariant& title, const auto& cell) {
        QStringList cells;
        if (sheet.row_title) cells << pasted_cell(title);
        for (const int column : columns) cells << pasted_cell(cell(column));
        text += cells.join('\t') + '\n';
    };
    if (sheet.column_title) add_line({}, [&](int column) { return sheet.column_title(column, Qt::DisplayRole); });
    for (const int row : rows) {
        control.throw_if_cancelled();
        add_line(sheet.row_title ? sheet.row_title(row, Qt::DisplayRole) : QVariant(),
                 [&](int column) { return sheet.cell(row, column, Qt::DisplayRole); });
    }
    return text;
}

void SheetModel::set_sheet(Sheet sheet) {
    if (sheet.rows != sheet_.rows || sheet.columns != sheet_.columns) {
        beginResetModel();
        sheet_ = std::move(sheet);
        endResetModel();
        return;
    }
    sheet_ = std::move(sheet);
    if (sheet_.rows == 0 || sheet_.columns == 0) return;
    Q_EMIT dataChanged(index(0, 0), index(sheet_.rows - 1, sheet_.columns - 1));
}

QVariant SheetModel::data(const QModelIndex& index, int role) const {
    return index.isValid() ? sheet_.cell(index.row(), index.column(), role) : QVariant();
}

QVariant SheetModel::headerData(int section, Qt::Orientation orientation, int role) const {
    const bool across = orientation == Qt::Horizontal;
    const auto& title = across ? sheet_.column_title : sheet_.row_title;
    return title && section >= 0 && section < (across ? sheet_.columns : sheet_.rows) ? title(section, role)
                                                                                      : QVariant();
}

Qt::ItemFlags SheetModel::flags(const QModelIndex& index) const {
    const bool extra = index.isValid() && sheet_.extra_flags;
    return QAbstractTableModel::flags(index) |
           (extra ? sheet_.extra_flags(index.row(), index.column()) : Qt::NoItemFlags);
}

bool SheetModel::setData(const QModelIndex& index, const QVariant& value, int) {
    if (!index.isValid() || !sheet_.edit) return false;
    const auto edit = sheet_.edit;  // an edit may replace the sheet
    edit(index.row(), index.column(), value);
    return true;
}

}  // namespace viable::ui
