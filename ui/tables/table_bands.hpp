// "ACTION" and "GOTO" over the columns of an LR table, with a line down between the two.
#pragma once

#include <QWidget>

class QTableView;

namespace viable::ui {

// Stands right above its view, and is as wide.
class TableBands : public QWidget {
public:
    explicit TableBands(QTableView& view);

    // The columns before this one are ACTION's.
    void set_first_goto(int column);
    QSize sizeHint() const override { return {0, fontMetrics().height() + 4}; }

protected:
    void paintEvent(QPaintEvent* event) override;
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    // Of the column's left edge, in the view. The column may be one past the last.
    int edge_of(int column) const;
    void follow_view();

    QTableView& view_;
    QWidget* divider_;
    int first_goto_ = 0;
};

}  // namespace viable::ui
