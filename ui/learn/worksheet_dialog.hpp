// Chooses the parts of a worksheet, shows it or its key, and saves the two.
#pragma once

#include <QCoreApplication>
#include <QDialog>
#include <map>

#include "core/report/worksheet.hpp"
#include "core/table/analysis.hpp"
#include "ui/support/job.hpp"

class QCheckBox;
class QComboBox;
class QLabel;
class QLineEdit;

namespace viable::ui {

class ExportPreview;
class Workbench;

// For the window's grammar, which must have no error. Deletes itself when closed.
class WorksheetDialog : public QDialog {
    Q_DECLARE_TR_FUNCTIONS(WorksheetDialog)

public:
    explicit WorksheetDialog(Workbench& workbench);

private:
    QWidget* make_choices();
    // For any thread.
    std::function<Worksheet(Control)> maker() const;
    void refresh();
    void save(const std::string& path);

    Workbench& workbench_;
    Analysis analysis_;
    QComboBox* method_;
    QComboBox* side_;
    QComboBox* type_;
    QLineEdit* title_;
    QLineEdit* input_;
    std::map<teach::Part, QCheckBox*> parts_;
    ExportPreview* preview_;
    QLabel* status_;
    QPushButton* save_ = nullptr;
    Job preview_job_;
    Job save_job_;
};

}  // namespace viable::ui
