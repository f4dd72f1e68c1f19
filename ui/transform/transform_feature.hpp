// Grammar ▸ Transform and Grammar ▸ Convert to Another Notation.
#pragma once

namespace viable::ui {

class Workbench;

void install_transform_feature(Workbench& workbench);

}  // namespace viable::ui
