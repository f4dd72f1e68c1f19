// The boxes of one part of an exercise. Typing fills in the current one, and Delete empties it.
#pragma once

#include <QTableView>

namespace viable::ui {

class PracticeModel;

class AnswerTable : public QTableView {
public:
    explicit AnswerTable(PracticeModel& model);

    // Keeps what is being typed.
    void finish_editing();
    void fit();

protected:
    void keyPressEvent(QKeyEvent* event) override;
    QModelIndex moveCursor(CursorAction action, Qt::KeyboardModifiers modifiers) override;
    void closeEditor(QWidget* editor, QAbstractItemDelegate::EndEditHint hint) override;

private:
    PracticeModel& model_;
};

}  // namespace viable::ui
