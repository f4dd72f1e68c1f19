// Looks for a shortest sentence that only one of two grammars has, as `viable compare` does.
#pragma once

#include <QCoreApplication>
#include <QDialog>

#include "core/table/analysis.hpp"
#include "ui/support/job.hpp"

class QSpinBox;

namespace viable::ui {

class RichText;
class Workbench;

// Asks for the other grammar first.
void offer_comparison(Workbench& workbench);

// Deletes itself when closed.
class CompareDialog : public QDialog {
    Q_DECLARE_TR_FUNCTIONS(CompareDialog)

public:
    CompareDialog(Workbench& workbench, Analysis first, QString other_path);

private:
    void compare();

    Analysis first_;
    QString other_path_;
    QSpinBox* length_;
    RichText* text_;
    Job job_{Pace::patient};
};

}  // namespace viable::ui
