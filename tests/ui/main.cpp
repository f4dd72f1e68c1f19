#include <gtest/gtest.h>

#include <QApplication>

#include "ui/shell/application.hpp"
#include "ui/support/job.hpp"

int main(int argc, char* argv[]) {
    ::testing::InitGoogleTest(&argc, argv);
    qputenv("QT_QPA_PLATFORM", "offscreen");
    const QApplication application(argc, argv);
    viable::ui::prepare_application();
    const int status = RUN_ALL_TESTS();
    viable::ui::Job::wait_for_threads();
    return status;
}
