// Stands the panes where the present task's arrangement has them.
#pragma once

#include <QSplitter>
#include <QVariantMap>
#include <map>

#include "ui/shell/arrangement.hpp"

class QTabWidget;

namespace viable::ui {

class Workspace : public QSplitter {
    Q_OBJECT

public:
    Workspace();

    // These are as in Workbench.
    void add_pane(const QString& id, const QString& title, QWidget* widget);
    void set_title(const QString& id, const QString& title);
    void set_empty(const QString& id, bool empty);
    void reveal(const QString& id);
    void close_pane(const QString& id);
    bool shows(const QString& id) const;
    void show_alone(bool alone);
    QString pane_alone() const { return alone_; }

    QWidget* pane(const QString& id) const { return panes_.at(id).widget; }
    UserTask task() const { return task_; }
    void set_task(UserTask task);
    // A scanner's file has no views, so its editor gets their room.
    void show_views(bool shown);
    // A button on each slot, for the menu that a right click on a tab opens.
    void show_handles(bool shown);
    void reset();

    // What to save, for the panes to be where they are at the next start.
    QVariantMap layout_settings() const;

Q_SIGNALS:
    // The task, or which panes are in front.
    void arranged();

protected:
    void showEvent(QShowEvent* event) override;

private:
    struct Pane {
        QWidget* widget = nullptr;
        QString title;
        bool empty = false;
        bool asked_for = false;  // so it is shown although it is empty
    };

    QTabWidget* make_slot(std::size_t slot);
    // Not before it is needed, since the usual one depends on the window's width.
    Arrangement& arrangement_of(UserTask task);
    bool is_wide() const;
    bool is_open(const Arrangement& arrangement, const QString& id) const;
    // The task's, without the panes that are closed, empty or put away, and with a front tab in each slot.
    Arrangement effective_arrangement();
    QString main_pane() const;
    void arrange();
    void fill_slot(std::size_t slot);
    void note_sizes();
    void offer_moves(std::size_t slot, const QString& id, const QPoint& at);

    std::map<QString, Pane> panes_;
    std::map<UserTask, Arrangement> arrangements_;
    Arrangement shown_;
    std::array<QSplitter*, Arrangement::column_count> columns_{};
    std::array<QTabWidget*, Arrangement::slot_count> slots_{};
    UserTask task_ = UserTask::write;
    QString alone_;
    bool has_views_ = true;
    bool has_handles_ = false;
    bool has_been_shown_ = false;
    bool is_arranging_ = false;
    bool is_outdated_ = false;
};

}  // namespace viable::ui
