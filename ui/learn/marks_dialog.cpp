#include "ui/learn/marks_dialog.hpp"

#include <QBoxLayout>
#include <QComboBox>
#include <QDialogButtonBox>
#include <QLabel>
#include <QPushButton>

#include "core/support/files.hpp"
#include "ui/learn/widgets.hpp"
#include "ui/support/text.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/sheet_view.hpp"
#include "ui/workbench/workbench.hpp"

namespace viable::ui {

MarksDialog::MarksDialog(Workbench& workbench, Analysis analysis, QString folder)
    : QDialog(workbench.window()),
      analysis_(std::move(analysis)),
      folder_(std::move(folder)),
      method_(named(new QComboBox, "marks-method", tr("Method"))),
      list_(new SheetView(SheetView::Kind::list, "marks-list", tr("Marks"))),
      status_(named(plain_label(), "marks-status", {})) {
    setObjectName("marks-dialog");
    setWindowTitle(tr("Marks"));
    setAttribute(Qt::WA_DeleteOnClose);
    method_->addItem(tr("Each file's own"));
    for (const Method method : all_methods) method_->addItem(to_qt(method_title(method)));
    method_->setToolTip(
        tr("With a method, answers must be for it, and a grammar gets a second point for having no conflict under it"));
    status_->setWordWrap(true);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Close);
    save_ = buttons->addButton(tr("&Save as CSV…"), QDialogButtonBox::ActionRole);
    save_->setObjectName("marks-save");
    auto* column = new QVBoxLayout(this);
    for (QWidget* part : std::initializer_list<QWidget*>{tool_row({plain_label(tr("Method")), method_, nullptr}), list_,
                                                         status_, buttons})
        column->addWidget(part);
    resize(1000, 520);

    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    connect(method_, &QComboBox::currentIndexChanged, this, &MarksDialog::mark);
    connect(save_, &QPushButton::clicked, this, [this] {
        choose_file(*this, tr("Save the Marks"), {"CSV (*.csv)"}, "marks.csv", [this](const QString& path) {
            save_job_.start(
                [csv = marks_csv(marks_), path](Control) {
                    write_file(path.toStdString(), csv);
                    return tr("Wrote %1.").arg(path);
                },
                [this](const QString& message) { status_->setText(message); });
        });
    });
    connect(&job_, &Job::failed, this,
            [this](const QString& reason) { list_->set_placeholder(tr("Nothing was marked: %1.").arg(reason)); });
    connect(&save_job_, &Job::failed, this,
            [this](const QString& reason) { status_->setText(tr("Nothing was saved: %1.").arg(reason)); });
    mark();
}

void MarksDialog::mark() {
    save_->setEnabled(false);
    list_->set_sheet({});
    list_->set_placeholder(tr("Marking…"));
    teach::Assignment assignment{{analysis_}};
    if (method_->currentIndex() > 0) assignment.method = static_cast<Method>(method_->currentIndex() - 1);
    job_.start(
        [assignment, folder = folder_.toStdString()](Control control) {
            return mark_folder(assignment, folder, {assignment.grammars[0].source->path()}, control);
        },
        [this](std::vector<MarkedFile> marks) { show_marks(std::move(marks)); });
}

void MarksDialog::show_marks(std::vector<MarkedFile> marks) {
    marks_ = std::move(marks);
    const documents::Table table = marks_table(marks_);
    Sheet sheet{static_cast<int>(table.row_count)};
    // The table's first columns.
    sheet.set_titles({tr("File"), tr("Student"), tr("Score"), tr("Of"), "%", tr("Note")});
    sheet.cell = [table](int row, int column, int role) -> QVariant {
        if (role != Qt::DisplayRole && role != Qt::ToolTipRole) return {};
        const QString text = to_qt(table.row(row)[column].text());
        return role == Qt::DisplayRole ? text : tooltip_text(text);
    };
    list_->set_sheet(std::move(sheet));
    list_->set_widths({22, 18, 5, 4, 4});
    save_->setEnabled(true);
}

}  // namespace viable::ui
