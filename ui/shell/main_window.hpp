// Puts the window together.
#pragma once

#include <QMainWindow>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "core/grammar/method.hpp"
#include "ui/workbench/workbench.hpp"

class QStackedWidget;

namespace viable::ui {

class Shell;
class Workbench;
struct BundledExample;

// What the command line asks for.
struct Opening {
    QStringList files;  // none: the first screen, or an example if the rest asks for a grammar
    std::optional<std::size_t> state;
    std::optional<std::string> text;
    bool recover = true;                  // unsaved work of a window that was killed
    std::optional<std::size_t> conflict;  // among those of the table
    std::optional<Method> method;
    std::optional<UserTask> task;  // none: the one that the rest calls for
};

class MainWindow : public QMainWindow {
    Q_OBJECT
public:
    MainWindow();
    ~MainWindow() override;

    Workbench& workbench() const;
    // Files are read in the background. `opened` then gets the reasons for those that failed, which are also shown.
    void start(const Opening& opening, const std::function<void(const QStringList&)>& opened = {});
    // For a program that is told to end: makes sure that unsaved edits come back at the next start, and returns the
    // names of their documents. Shows and throws Failure if it cannot.
    QStringList keep_unsaved();

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;
    void closeEvent(QCloseEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    void add_views();
    void place_task_bar(QWidget* bar);
    QWidget* make_top_bar(QWidget* stale_mark, QWidget* badges);
    QWidget* make_gallery(const std::vector<BundledExample>& examples);
    void save_layout();
    void follow_tabs();
    void show_title();
    void greet_analysis();
    void open_first_example();

    std::unique_ptr<Shell> shell_;
    QStackedWidget* pages_;
    std::optional<std::size_t> wanted_state_;
    std::optional<std::size_t> wanted_conflict_;
    std::optional<UserTask> wanted_task_;
    bool greeted_ = false;
};

}  // namespace viable::ui
