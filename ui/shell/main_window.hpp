// Puts the window together.
#pragma once

#include <QMainWindow>
#include <memory>
#include <optional>

class QStackedWidget;

namespace viable::ui {

class Shell;
class Workbench;
struct Example;

// What the command line asks for.
struct Opening {
    QStringList files;  // none: a bundled example
    std::optional<std::size_t> state;
    std::optional<std::string> text;
    bool recover = true;  // unsaved work of a window that was killed
};

class MainWindow : public QMainWindow {
    Q_OBJECT
public:
    MainWindow();
    ~MainWindow() override;

    Workbench& workbench() const;
    // Returns the reasons for the files that could not be opened, which it also shows.
    QStringList start(const Opening& opening);

protected:
    void closeEvent(QCloseEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    void add_views();
    QWidget* make_top_bar(QWidget* badges);
    QWidget* make_gallery(const std::vector<Example>& examples);
    void follow_tabs();
    void show_title();
    void greet_analysis();
    void open_first_example();

    std::unique_ptr<Shell> shell_;
    QStackedWidget* pages_;
    std::optional<std::size_t> wanted_state_;
    bool greeted_ = false;
};

}  // namespace viable::ui
