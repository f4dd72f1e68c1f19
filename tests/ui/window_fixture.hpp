// The real window, offscreen, with settings and files in a folder of its own.
#pragma once

#include <gtest/gtest.h>

#include <QWidget>
#include <functional>
#include <memory>

#include "tests/helpers/files.hpp"
#include "ui/workbench/workbench.hpp"

class QAbstractItemView;

// So that a failed comparison shows the text.
void PrintTo(const QString& text, std::ostream* out);

namespace viable::ui {
class MainWindow;
}

namespace viable::test {

// Each step that acts on the window also waits for it to settle.
class WindowTest : public ::testing::Test {
protected:
    WindowTest();
    ~WindowTest() override;

    QWidget& window() const;
    ui::Workbench& workbench() const;
    // Destroys the window without asking anything, as a kill would, and starts another with the same settings.
    void restart();

    void open_file(const std::string& path);
    // Writes a file into `folder` and opens it. Returns its path.
    std::string open_grammar(const std::string& text, const std::string& name = "grammar.bnf");
    std::string editor_text() const;

    // Until no job is running.
    void settle();
    // Fails the test after a minute.
    void wait_until(const std::function<bool()>& condition);

    // By object name, in the window or its dialogs; a visible one if there are several. Throws if there is none.
    template <class Widget = QWidget>
    Widget& find(const QString& name) const {
        return dynamic_cast<Widget&>(find_object(name));
    }
    // The action with this id, which must be enabled.
    void trigger(const QString& id);
    void click(QWidget& widget);
    void click_row(QAbstractItemView& view, int row, int column = 0);
    // Clicks the first link with this target in a RichText.
    void click_link(QWidget& text, const QString& target);
    void type(QWidget& widget, const QString& text);
    void press(QWidget& widget, Qt::Key key, Qt::KeyboardModifiers modifiers = {});

    TempFolder folder;

private:
    QObject& find_object(const QString& name) const;

    std::unique_ptr<ui::MainWindow> window_;
};

}  // namespace viable::test
