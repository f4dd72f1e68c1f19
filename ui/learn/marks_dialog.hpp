// Marks a folder of answers or grammars against one grammar, as `viable mark` does.
#pragma once

#include <QCoreApplication>
#include <QDialog>

#include "core/report/marks.hpp"
#include "ui/support/job.hpp"

class QComboBox;
class QLabel;

namespace viable::ui {

class SheetView;
class Workbench;

// Deletes itself when closed.
class MarksDialog : public QDialog {
    Q_DECLARE_TR_FUNCTIONS(MarksDialog)

public:
    MarksDialog(Workbench& workbench, Analysis analysis, QString folder);

private:
    void mark();
    void show_marks(std::vector<MarkedFile> marks);

    Analysis analysis_;
    QString folder_;
    QComboBox* method_;
    SheetView* list_;
    QLabel* status_;
    QPushButton* save_ = nullptr;
    std::vector<MarkedFile> marks_;
    Job job_{Pace::patient};
    Job save_job_;
};

}  // namespace viable::ui
