#include "ui/widgets/file_choice.hpp"

#include <QFileDialog>

#include "ui/widgets/controls.hpp"

namespace viable::ui {

void choose_files(QWidget* window, const QString& id, const QString& title, const QString& near, FileChoice what,
                  const std::function<void(const QStringList&)>& chosen, const QString& filter) {
    auto* dialog =
        named(new QFileDialog(window, title, near.isEmpty() ? QString() : QFileInfo(near).path()), id, title);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setFileMode(what == FileChoice::file    ? QFileDialog::ExistingFile
                        : what == FileChoice::files ? QFileDialog::ExistingFiles
                                                    : QFileDialog::Directory);
    if (!filter.isEmpty()) dialog->setNameFilters({filter, QFileDialog::tr("All files (*)")});
    QObject::connect(dialog, &QFileDialog::filesSelected, dialog, chosen);
    dialog->open();
}

}  // namespace viable::ui
