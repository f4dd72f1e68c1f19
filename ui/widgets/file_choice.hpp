#pragma once

#include <QStringList>
#include <functional>

class QWidget;

namespace viable::ui {

enum class FileChoice { file, files, folder };

// Opens a dialog in the folder of the file `near`, and returns at once. `filter` is as "Scanners (*.l)", or empty.
void choose_files(QWidget* window, const QString& id, const QString& title, const QString& near, FileChoice what,
                  const std::function<void(const QStringList&)>& chosen, const QString& filter = {});

}  // namespace viable::ui
