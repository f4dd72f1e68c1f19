// The commands that belong to no panel.
#pragma once

#include <vector>

#include "ui/document/examples.hpp"

namespace viable::ui {

class Shell;

// Features add their own after these, and add_closing_commands ends the menus.
void add_file_commands(Shell& shell, const std::vector<BundledExample>& examples);
// Notation, numbering and the limit on states.
void add_reading_commands(Shell& shell);
// Theme and size of text.
void add_appearance_commands(Shell& shell);
void add_closing_commands(Shell& shell);

// As the settings have it, else as the desktop does.
void apply_saved_theme();

}  // namespace viable::ui
