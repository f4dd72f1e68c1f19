// The buttons and commands that turn to a task or a pane.
#pragma once

class QWidget;

namespace viable::ui {

class Shell;

// After all panes have been added. Returns the row of buttons, for the caller to place.
QWidget* add_task_commands(Shell& shell);

}  // namespace viable::ui
