// The Changes view, and the choice of a baseline.
#pragma once

namespace viable::ui {

class Workbench;

void install_changes_feature(Workbench& workbench);

}  // namespace viable::ui
