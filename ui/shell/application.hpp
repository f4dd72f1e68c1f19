// What holds for the whole process.
#pragma once

#include <QObject>
#include <functional>

namespace viable::ui {

// Names, settings and numbers. Call it as soon as the QApplication exists.
void prepare_application();

// Calls `handle` from the event loop with the number of a SIGINT, SIGTERM or SIGHUP, for as long as `owner` lives.
// The same signal a second time ends the program at once. Does nothing on Windows.
void handle_interrupts(QObject& owner, const std::function<void(int)>& handle);

}  // namespace viable::ui
