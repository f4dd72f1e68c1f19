// Every command of the menus, found by a few of its words.
#pragma once

#include <QDialog>
#include <QPointer>
#include <vector>

class QLineEdit;
class QMenu;

namespace viable::ui {

class SheetView;

// Deletes itself when closed.
class CommandPalette : public QDialog {
    Q_OBJECT

public:
    explicit CommandPalette(QWidget& window);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    struct Command {
        QPointer<QAction> action;
        QString name;
        QString menu;  // "Grammar ▸ Notation"
        QString keys;
    };

    void collect(const QList<QAction*>& actions, const QString& menu);
    void filter();
    void run(int row);

    QLineEdit* words_;
    SheetView* list_;
    std::vector<Command> all_;
    std::vector<Command> found_;
};

}  // namespace viable::ui
