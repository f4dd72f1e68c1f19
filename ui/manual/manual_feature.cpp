#include "ui/manual/manual_feature.hpp"

#include "ui/manual/manual_window.hpp"
#include "ui/workbench/workbench.hpp"

namespace viable::ui {

void install_manual_feature(Workbench& workbench) {
    workbench.add_window_action(Menu::help, "manual", ManualWindow::tr("&Manual"), Qt::Key_F1, [&workbench] {
        auto* window = workbench.window()->findChild<ManualWindow*>();
        if (window == nullptr) window = new ManualWindow(workbench);
        window->setWindowState(window->windowState() & ~Qt::WindowMinimized);
        window->show();
        window->raise();
        window->activateWindow();
    });
}

}  // namespace viable::ui
