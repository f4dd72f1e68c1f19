// What the status bar says of the document, and the mark on views that are out of date.
#pragma once

#include <QObject>

class QLabel;
class QPushButton;
class QStatusBar;

namespace viable::ui {

class DocumentTabs;
class EditorArea;
class Workbench;

class StatusLine : public QObject {
    Q_OBJECT
public:
    StatusLine(Workbench& workbench, QStatusBar& bar, EditorArea& editors, DocumentTabs& tabs);
    // For the caller to place.
    QWidget* stale_mark() const;

private:
    void show_counts();
    void show_place();

    Workbench& workbench_;
    EditorArea& editors_;
    DocumentTabs& tabs_;
    QLabel* counts_;
    QLabel* place_;
    QPushButton* stale_;
};

}  // namespace viable::ui
