#include "tests/ui/window_fixture.hpp"

#include <QAbstractItemView>
#include <QAction>
#include <QApplication>
#include <QElapsedTimer>
#include <QSettings>
#include <QTest>
#include <QTextBlock>
#include <QTextEdit>

#include "ui/shell/main_window.hpp"
#include "ui/support/job.hpp"
#include "ui/widgets/code_edit.hpp"

void PrintTo(const QString& text, std::ostream* out) {
    *out << '"' << text.toStdString() << '"';
}

namespace viable::test {

WindowTest::WindowTest() {
    QSettings::setPath(QSettings::IniFormat, QSettings::UserScope, QString::fromStdString(folder.path(".settings")));
    qputenv("XDG_DATA_HOME", QByteArray::fromStdString(folder.path(".data")));
    restart();
}

WindowTest::~WindowTest() {
    window_.reset();
    ui::Job::wait_for_threads();
    QSettings().sync();
}

QWidget& WindowTest::window() const {
    return *window_;
}

ui::Workbench& WindowTest::workbench() const {
    return window_->workbench();
}

void WindowTest::restart() {
    const bool again = window_ != nullptr;
    window_.reset();
    window_ = std::make_unique<ui::MainWindow>();
    window_->resize(1280, 720);
    window_->show();
    EXPECT_TRUE(QTest::qWaitForWindowActive(window_.get(), 60'000));
    if (again) window_->start({});
    settle();
}

void WindowTest::open_file(const std::string& path) {
    window_->start({.files = {QString::fromStdString(path)}, .recover = false});
    settle();
}

std::string WindowTest::open_grammar(const std::string& text, const std::string& name) {
    std::string path = folder.write(name, text);
    open_file(path);
    return path;
}

std::string WindowTest::editor_text() const {
    return find<ui::CodeEdit>("editor").bytes();
}

void WindowTest::settle() {
    // A finished job may start the next through a timer.
    int quiet_rounds = 0;
    wait_until([&] { return (quiet_rounds = ui::Job::any_running() ? 0 : quiet_rounds + 1) >= 3; });
}

void WindowTest::wait_until(const std::function<bool()>& condition) {
    QElapsedTimer waited;
    waited.start();
    while (!condition()) {
        if (waited.hasExpired(60'000)) throw std::runtime_error("the window did not get there in a minute");
        QTest::qSleep(1);
        QCoreApplication::processEvents();
        QCoreApplication::sendPostedEvents(nullptr, QEvent::DeferredDelete);
    }
}

QObject& WindowTest::find_object(const QString& name) const {
    const QList<QObject*> found = window_->findChildren<QObject*>(name);
    if (found.isEmpty()) throw std::runtime_error("nothing in the window is named " + name.toStdString());
    const auto shown = std::ranges::find_if(
        found, [](QObject* one) { return one->isWidgetType() && static_cast<QWidget*>(one)->isVisible(); });
    return shown != found.end() ? **shown : *found.front();
}

void WindowTest::trigger(const QString& id) {
    auto* action = window_->findChild<QAction*>(id);
    ASSERT_TRUE(action != nullptr && action->isEnabled()) << id.toStdString();
    action->trigger();
    settle();
}

void WindowTest::click(QWidget& widget) {
    QTest::mouseClick(&widget, Qt::LeftButton);
    settle();
}

void WindowTest::click_row(QAbstractItemView& view, int row, int column) {
    const QModelIndex index = view.model()->index(row, column);
    ASSERT_TRUE(index.isValid()) << "row " << row << ", column " << column;
    view.scrollTo(index);
    QTest::mouseClick(view.viewport(), Qt::LeftButton, {}, view.visualRect(index).center());
    settle();
}

void WindowTest::click_link(QWidget& text, const QString& target) {
    auto& edit = dynamic_cast<QTextEdit&>(text);
    for (QTextCursor cursor(edit.document()); cursor.movePosition(QTextCursor::NextCharacter);) {
        if (cursor.atBlockStart() || cursor.charFormat().anchorHref() != target) continue;
        edit.setTextCursor(cursor);
        edit.ensureCursorVisible();
        QTest::mouseClick(edit.viewport(), Qt::LeftButton, {}, edit.cursorRect(cursor).center() - QPoint(3, 0));
        return settle();
    }
    FAIL() << "no link " << target.toStdString() << " in " << edit.toPlainText().toStdString();
}

void WindowTest::type(QWidget& widget, const QString& text) {
    widget.setFocus();
    for (const QChar character : text) {
        if (character == '\n') {
            QTest::keyClick(&widget, Qt::Key_Return);
        } else if (character.unicode() < 128) {
            QTest::keyClick(&widget, character.toLatin1());
        } else {
            QTest::sendKeyEvent(QTest::Click, &widget, Qt::Key_unknown, QString(character), {});
        }
    }
    settle();
}

void WindowTest::press(QWidget& widget, Qt::Key key, Qt::KeyboardModifiers modifiers) {
    QTest::keyClick(&widget, key, modifiers);
    settle();
}

}  // namespace viable::test
