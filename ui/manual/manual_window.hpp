// The manual's own window: the list of pages, or of what a search found, beside the page.
#pragma once

#include <QWidget>

#include "ui/manual/manual.hpp"

class QLineEdit;
class QListWidget;

namespace viable::ui {

class ManualPageView;
class Notices;
class Workbench;

class ManualWindow : public QWidget {
    Q_OBJECT

public:
    explicit ManualWindow(Workbench& workbench);

private:
    struct Visit {
        ManualPlace place;
        int top_position = 0;  // when it was left
    };

    QAction* add_command(const QString& id, const QString& text, const QList<QKeySequence>& keys,
                         const std::function<void()>& run);
    QWidget* make_side();
    QStringList sought_words() const;
    void fill_list();
    void follow_link(const QUrl& link);
    void go_to(const ManualPlace& place);
    void travel(int steps);
    void show_visit();

    Manual manual_;
    QLineEdit* search_;
    QListWidget* list_;
    Notices* notices_;
    ManualPageView* page_;
    QAction* back_ = nullptr;
    QAction* forward_ = nullptr;
    std::vector<ManualPlace> listed_;
    std::vector<Visit> history_{1};
    std::size_t visit_ = 0;
};

}  // namespace viable::ui
