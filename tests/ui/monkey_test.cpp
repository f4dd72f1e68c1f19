// Random clicks and keys, from a seed. Most use under the address sanitizer: see docs/contributing.md.
#include <gmock/gmock.h>

#include <QAbstractScrollArea>
#include <QAction>
#include <QApplication>
#include <QFileDialog>
#include <QMenuBar>
#include <QPointer>
#include <QTest>
#include <QThread>
#include <QTimer>

#include "core/support/random.hpp"
#include "tests/ui/workbench_fixture.hpp"
#include "ui/document/document.hpp"
#include "ui/widgets/code_edit.hpp"

namespace viable::test {
namespace {

class Monkey : public WorkbenchTest {
protected:
    // What takes input now: a menu, else a dialog, else the window.
    QWidget& front() const {
        QWidget* popup = QApplication::activePopupWidget();
        return popup != nullptr                               ? *popup
               : QApplication::activeModalWidget() != nullptr ? *QApplication::activeModalWidget()
                                                              : window();
    }

    void click_somewhere() {
        QWidget& top = front();
        const QPoint at(static_cast<int>(random.below(top.width())), static_cast<int>(random.below(top.height())));
        QWidget* target = top.childAt(at) != nullptr ? top.childAt(at) : &top;
        // Its menus could end the run, as Quit does. Their commands are tried one by one instead.
        if (qobject_cast<QMenuBar*>(target) != nullptr) return;
        const QPoint place = target->mapFrom(&top, at);
        const std::size_t kind = random.below(12);
        const QPointer<QWidget> alive(target);
        QTest::mousePress(target, Qt::LeftButton, {}, place);
        const QPoint end = kind == 0 ? place + QPoint(40, 25) : place;
        QMouseEvent move(QEvent::MouseMove, end, top.mapToGlobal(at + end - place), Qt::NoButton, Qt::LeftButton, {});
        // In a text that would begin a drag, whose loop waits for a real mouse.
        if (alive && kind == 0 && qobject_cast<QAbstractScrollArea*>(target->parentWidget()) == nullptr)
            QApplication::sendEvent(target, &move);
        if (alive) QTest::mouseRelease(target, Qt::LeftButton, {}, end);
        if (alive && kind == 1) QTest::mouseDClick(target, Qt::LeftButton, {}, place);
    }

    void press_some_key() {
        constexpr std::array keys{Qt::Key_Return,    Qt::Key_Escape, Qt::Key_Tab,   Qt::Key_Up,
                                  Qt::Key_Down,      Qt::Key_Left,   Qt::Key_Right, Qt::Key_PageDown,
                                  Qt::Key_Backspace, Qt::Key_Delete, Qt::Key_End};
        constexpr std::string_view letters = "ES id+|(){};1";
        QWidget* target = front().focusWidget() != nullptr ? front().focusWidget() : &front();
        if (!target->isVisible()) return;
        random.below(2) == 0 ? QTest::keyClick(target, keys.at(random.below(keys.size())))
                             : QTest::keyClick(target, letters[random.below(letters.size())]);
    }

    void run_some_command() {
        const auto commands = window().findChildren<QAction*>(Qt::FindDirectChildrenOnly);
        QAction& action = *commands[static_cast<qsizetype>(random.below(commands.size()))];
        if (action.objectName() != "quit" && action.objectName() != "manual" && action.isEnabled()) action.trigger();
    }

    Random random{static_cast<std::uint64_t>(qEnvironmentVariableIntValue("VIABLE_MONKEY_SEED")) + 1};
};

TEST_F(Monkey, CannotCrashTheWindowOrPartTheTextFromItsDocument) {
    const int moves = std::max(300, qEnvironmentVariableIntValue("VIABLE_MONKEY_MOVES"));
    const std::vector<std::pair<std::string, std::string>> grammars{
        {"else.bnf", dangling_else},
        {"sums.bnf", expressions},
        {"many.bnf", many_commands(40) + "S -> S S\n"},
        {"acts.y", "%token N\n%%\ne: N {\n  $$ = $1;\n}\n| e '+' { mark(); } e { $$ = $1 + $4; }\n| error ;\n"}};
    // A button's menu runs an event loop of its own, which no further move could end.
    QTimer rescue;
    QObject::connect(&rescue, &QTimer::timeout, [] {
        if (QWidget* popup = QApplication::activePopupWidget();
            popup != nullptr && QThread::currentThread()->loopLevel() > 0)
            popup->close();
    });
    rescue.start(50);
    for (int move = 0; move < moves; ++move) {
        // It would write anywhere.
        if (auto* chooser = qobject_cast<QFileDialog*>(QApplication::activeModalWidget())) chooser->reject();
        const std::size_t kind = random.below(20);
        if (&front() != &window() && kind < 3) {
            front().close();
        } else if (&front() == &window() && (workbench().document() == nullptr || random.below(60) == 0)) {
            const auto& [name, text] = grammars[random.below(grammars.size())];
            open_grammar(text, std::to_string(move) + name);
        } else {
            kind < 5 && &front() == &window() ? run_some_command() : kind < 13 ? click_somewhere() : press_some_key();
        }
        // Most moves meet the work of the one before still running.
        random.below(4) == 0 ? settle() : QCoreApplication::processEvents();
        if (workbench().document() == nullptr) continue;
        const auto editors = window().findChildren<ui::CodeEdit*>("editor");
        ASSERT_TRUE(std::ranges::any_of(editors, [&](const ui::CodeEdit* one) {
            return one->bytes() == workbench().document()->text();
        })) << move;
    }
    EXPECT_THAT(notices(), testing::Not(testing::HasSubstr("could not be")));
}

}  // namespace
}  // namespace viable::test
