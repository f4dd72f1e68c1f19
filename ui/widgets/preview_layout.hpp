// The arrangement of a dialog that shows what it is about to write.
#pragma once

#include <QGridLayout>
#include <QWidget>

namespace viable::ui {

// The choices stand to the left of the preview, and the status and the buttons below both.
inline void lay_out_with_preview(QWidget& dialog, QWidget* choices, QWidget* preview, QWidget* status,
                                 QWidget* buttons) {
    auto* grid = new QGridLayout(&dialog);
    grid->addWidget(choices, 0, 0, Qt::AlignTop);
    grid->addWidget(preview, 0, 1, 1, 2);
    grid->addWidget(status, 1, 0, 1, 2);
    grid->addWidget(buttons, 1, 2);
    grid->setColumnMinimumWidth(0, 280);
    grid->setColumnStretch(1, 1);
    grid->setRowStretch(0, 1);
    dialog.resize(1040, 640);
}

}  // namespace viable::ui
