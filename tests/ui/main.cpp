#include <gtest/gtest.h>

#include <QApplication>
#include <QSettings>

#include "ui/support/job.hpp"

int main(int argc, char* argv[]) {
    ::testing::InitGoogleTest(&argc, argv);
    qputenv("QT_QPA_PLATFORM", "offscreen");
    const QApplication application(argc, argv);
    QApplication::setOrganizationName("viable");
    QApplication::setApplicationName("viable-tests");
    QSettings::setDefaultFormat(QSettings::IniFormat);
    const int status = RUN_ALL_TESTS();
    viable::ui::Job::wait_for_threads();
    return status;
}
