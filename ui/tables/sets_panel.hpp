// The Sets tab: a row for each nonterminal, and under them the chosen one's sets in full.
#pragma once

#include <QWidget>

#include "core/support/index.hpp"

class QLineEdit;

namespace viable::ui {

class RichText;
class SheetView;
class Workbench;

class SetsPanel : public QWidget {
    Q_OBJECT
public:
    explicit SetsPanel(Workbench& workbench);

protected:
    void showEvent(QShowEvent* event) override;

private:
    void refresh();
    void follow_selection(const QObject* origin);

    Workbench& workbench_;
    QLineEdit* filter_;
    SheetView* view_;
    RichText* full_;
    std::vector<SymbolId> rows_;
};

}  // namespace viable::ui
