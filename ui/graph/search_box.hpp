// The graph's search box, with its list of places to go. The same list opens a bundle that is too large to draw.
#pragma once

#include <QLineEdit>

#include "core/edit/state_search.hpp"
#include "ui/support/job.hpp"

class QListWidget;

namespace viable::ui {

class Workbench;

class SearchBox : public QLineEdit {
    Q_OBJECT
public:
    // The list drops down over `host`.
    SearchBox(Workbench& workbench, QWidget* host);

    // Lists these, after a first row that calls `draw_some`. Typing then filters them.
    void offer(std::vector<SearchHit> members, std::function<void()> draw_some);

Q_SIGNALS:
    void chosen(const viable::SearchHit& hit);
    void dismissed();

protected:
    void keyPressEvent(QKeyEvent* event) override;
    void focusOutEvent(QFocusEvent* event) override;

private:
    void search();
    void filter_members();
    void show_result(SearchResult result);
    void take(int row);
    void close_list();

    Workbench& workbench_;
    QListWidget* list_;
    std::vector<SearchHit> hits_;
    std::vector<SearchHit> members_;
    std::function<void()> draw_some_;
    bool take_first_ = false;
    Job job_;
};

}  // namespace viable::ui
