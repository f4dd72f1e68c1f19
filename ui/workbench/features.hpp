#pragma once

namespace viable::ui {

class Workbench;

// Calls install_NAME_feature for each ui/NAME/NAME_feature.hpp, in alphabetical order. CMake writes the body.
void install_features(Workbench& workbench);

}  // namespace viable::ui
