// The Table tab: the parse table with its filters, and under it why the chosen cell holds what it holds.
#pragma once

#include <QWidget>

#include "ui/tables/table_sheets.hpp"

class QCheckBox;
class QLineEdit;

namespace viable::ui {

class RichText;
class RuleList;
class SheetView;
class TableBands;
class Workbench;

class TablePanel : public QWidget {
    Q_OBJECT
public:
    explicit TablePanel(Workbench& workbench);

protected:
    void showEvent(QShowEvent* event) override;

private:
    void refresh();
    void follow_selection(const QObject* origin);
    void choose(int row, int column);

    Workbench& workbench_;
    QLineEdit* rows_;
    QLineEdit* columns_;
    QCheckBox* conflicts_only_;
    SheetView* view_;
    RichText* reason_;
    TableBands* bands_;
    RuleList* rules_;
    TableSlicePtr slice_;
};

}  // namespace viable::ui
