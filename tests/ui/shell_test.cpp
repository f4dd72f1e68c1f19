#include <gmock/gmock.h>
#include <map>

#include <QAbstractButton>
#include <QAction>
#include <QApplication>
#include <atomic>

#include "core/trace/samples.hpp"
#include "tests/helpers/parsing.hpp"
#include "tests/ui/workbench_fixture.hpp"
#include "ui/document/examples.hpp"
#include "ui/support/job.hpp"
#include "ui/support/job_queue.hpp"
#include "ui/theme/theme.hpp"

namespace viable::test {
namespace {

using ::testing::HasSubstr;
using Shell = WorkbenchTest;

TEST_F(Shell, NewJobDropsTheResultOfTheOneBefore) {
    ui::Job job;
    std::vector<int> delivered;
    const auto deliver = [&](int result) { delivered.push_back(result); };
    const auto started = std::make_shared<std::atomic<bool>>();
    job.start(
        [started](Control control) {
            for (*started = true; *started;) control.throw_if_cancelled();
            return 1;
        },
        deliver);
    wait_until([&] { return started->load(); });
    job.start([](Control) { return 2; }, deliver);
    ui::Job::wait_for_threads();
    job.start([](Control) { return 3; }, deliver);
    settle();
    EXPECT_EQ(delivered, std::vector{3});

    QString failure;
    QObject::connect(&job, &ui::Job::failed, [&](const QString& message) { failure = message; });
    job.start([](Control) -> int { throw Failure("no luck"); }, deliver);
    settle();
    EXPECT_EQ(failure, "no luck");
}

TEST_F(Shell, AFailureThatNobodyListensToIsShown) {
    ui::Job job;
    job.start([](Control) -> int { throw std::bad_alloc(); }, [](int) {});
    settle();
    EXPECT_THAT(notices(), HasSubstr("there is not enough memory."));
}

TEST_F(Shell, AQueueKeepsItsOrderAndMayBeDestroyedByWhatItCalls) {
    auto queue = std::make_unique<ui::JobQueue>();
    std::string order;
    const auto step = [&](char name) {
        return [&order, name](ui::Job& job) {
            job.start([name](Control) { return name; }, [&order](char got) { order += got; });
        };
    };
    queue->add(step('a'));
    queue->when_idle([&] { queue.reset(); });
    queue->when_idle([&] { order += '!'; });
    queue->add([](ui::Job& job) { job.start([](Control) -> int { throw Failure("no luck"); }, [](int) {}); });
    queue->add([&](ui::Job&) { order += 'b'; });
    queue->add(step('c'));
    settle();
    EXPECT_EQ(order, "abc");
    EXPECT_EQ(queue, nullptr);
}

TEST(Examples, EachIsDescribedAndPassesItsSamples) {
    const std::vector<ui::BundledExample> examples = ui::bundled_examples();
    EXPECT_GE(examples.size(), 8U);
    EXPECT_EQ(std::ranges::count(examples, true, &ui::BundledExample::opens_first), 1);
    for (const ui::BundledExample& example : examples) {
        SCOPED_TRACE(example.file_name.toStdString());
        EXPECT_FALSE(example.title.isEmpty() || example.blurb.isEmpty() || example.companion.samples.empty());
        const Analysis analysis =
            analyse(std::make_shared<const Source>(example.text, example.file_name.toStdString()));
        ASSERT_FALSE(has_errors(analysis.diagnostics));
        for (const Sample& sample : example.companion.samples)
            EXPECT_TRUE(passes(analysis, sample, example.companion.token_table)) << sample.name;
    }
}

TEST_F(Shell, StartsOnTheFirstScreen) {
    restart();
    EXPECT_TRUE(find("gallery").isVisible());
    EXPECT_FALSE(find<QAction>("save").isEnabled() || find("badge-lalr").isVisible());
}

TEST_F(Shell, TheThemeIsRemembered) {
    open_grammar(expressions);
    trigger("dark-theme");
    EXPECT_LT(qGray(find("graph-canvas").grab().toImage().pixel(1, 1)), 64);
    trigger("quit");
    restart();
    EXPECT_TRUE(ui::theme().dark);
}

TEST_F(Shell, ThePaletteRunsACommandByAFewOfItsWords) {
    open_grammar(expressions);
    trigger("commands");
    type(find("palette-words"), "numbering bis");
    EXPECT_EQ(rows("palette-list"), 1);
    press(find("palette-words"), Qt::Key_Return);
    EXPECT_EQ(workbench().analysis().grammar->convention(), Convention::bison);
}

TEST_F(Shell, FitsASmallScreen) {
    open_grammar(expressions);
    EXPECT_EQ(window().size(), QSize(1280, 720));
    EXPECT_GE(find("graph-canvas").width(), 500);
    EXPECT_GE(find("graph-canvas").height(), 280);
    EXPECT_GE(find("editor").width(), 300);
}

TEST_F(Shell, EachCommandHasAShortcutOfItsOwn) {
    std::map<QString, QString> owners;
    for (const QAction* action : window().findChildren<QAction*>(Qt::FindDirectChildrenOnly)) {
        EXPECT_FALSE(action->shortcuts().isEmpty()) << action->objectName().toStdString();
        for (const QKeySequence& keys : action->shortcuts()) {
            EXPECT_EQ(owners.emplace(keys.toString(), action->objectName()).first->second, action->objectName());
        }
    }
    EXPECT_GT(owners.size(), 60U);
}

TEST_F(Shell, EachControlHasAnAccessibleName) {
    open_grammar(dangling_else);
    int controls = 0;
    for (const QWidget* widget : window().findChildren<QWidget*>()) {
        const auto* button = qobject_cast<const QAbstractButton*>(widget);
        // A part of another control, such as the editor of a spin box, goes by that control's name.
        const bool part =
            widget->focusProxy() != nullptr || widget->inherits("QTabBar") || widget->window() != &window();
        if ((widget->focusPolicy() & Qt::TabFocus) == 0 || part) continue;
        ++controls;
        EXPECT_FALSE(widget->accessibleName().isEmpty() && (button == nullptr || button->text().isEmpty()))
            << widget->metaObject()->className() << ' ' << widget->objectName().toStdString();
    }
    EXPECT_GT(controls, 40);
}

}  // namespace
}  // namespace viable::test
