// The conflict panel: causes, verdicts, trees, replay, fixes and the precedence audit.
#pragma once

namespace viable::ui {

class Workbench;

void install_explain_feature(Workbench& workbench);

}  // namespace viable::ui
