#pragma once

namespace viable::ui {

class Workbench;

// Export with a preview, and the graph by the clipboard.
void install_export_feature(Workbench& workbench);

}  // namespace viable::ui
