#pragma once

#include <QCoreApplication>
#include <QDialog>

#include "ui/export/export_source.hpp"
#include "ui/support/job.hpp"

class QLabel;
class QPlainTextEdit;
class QStackedWidget;

namespace viable::ui {

class ExportOptions;
class ExportPreview;

// Choices on the left and a preview on the right. All work is done in the background. Deletes itself when closed.
class ExportDialog : public QDialog {
    Q_DECLARE_TR_FUNCTIONS(ExportDialog)
public:
    ExportDialog(Workbench& workbench, documents::Subject subject);

private:
    void refresh();
    void show_message(const QString& text);
    void show_facts(const documents::ExportFacts& facts);
    void allow_output(bool allowed);
    void copy();
    void ask_for_path();
    void save(const QString& path);

    Workbench& workbench_;
    ExportSource source_;
    ExportOptions* options_;
    QStackedWidget* previews_;
    ExportPreview* picture_;
    QPlainTextEdit* text_;
    QLabel* message_;
    QLabel* status_;
    QPushButton* copy_;
    QPushButton* save_;
    Job preview_job_;
    Job output_job_;
};

}  // namespace viable::ui
