#pragma once

#include <QTableView>

#include "ui/support/job.hpp"
#include "ui/widgets/sheet.hpp"

namespace viable::ui {

// Shows a Sheet under fixed headers. Copy gives cells that paste into a spreadsheet.
class SheetView : public QTableView {
    Q_OBJECT
public:
    // A list selects whole rows and has no grid.
    enum class Kind { list, grid };

    SheetView(Kind kind, const QString& id, const QString& accessible_name);

    void set_sheet(Sheet sheet);
    // Plain text, shown while there are no rows.
    void set_placeholder(const QString& text);
    // In characters of code_font(), from the first column on.
    void set_widths(std::vector<int> widths);
    // Moves there without emitting chosen(). A row of -1 clears the selection; a column of -1 is the whole row.
    void go_to(int row, int column = -1);

Q_SIGNALS:
    // By a click or an arrow key.
    void chosen(int row, int column);
    // By a double click or Return.
    void opened(int row);

protected:
    void currentChanged(const QModelIndex& current, const QModelIndex& previous) override;
    void keyPressEvent(QKeyEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void changeEvent(QEvent* event) override;

private:
    void apply_sizes();
    void copy();

    SheetModel* model_;
    QString placeholder_;
    std::vector<int> widths_;
    bool by_user_ = false;
    Job copying_;
};

}  // namespace viable::ui
