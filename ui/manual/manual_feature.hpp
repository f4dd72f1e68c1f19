// Help ▸ Manual: the pages of docs/, offline, in a window of their own.
#pragma once

namespace viable::ui {

class Workbench;

void install_manual_feature(Workbench& workbench);

}  // namespace viable::ui
