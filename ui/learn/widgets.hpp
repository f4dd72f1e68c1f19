// Small helpers that the views of this folder share.
#pragma once

#include <QStringList>
#include <functional>

#include "ui/widgets/controls.hpp"

class QTableView;

namespace viable::ui {

// Sizes the rows and columns for the present type, and for their contents.
void fit_table(QTableView& table);
// Asks for a file to write if `proposal` names one, else for a file to read.
void choose_file(QWidget& parent, const QString& title, const QStringList& filters, const QString& proposal,
                 const std::function<void(const QString&)>& chosen);

}  // namespace viable::ui
