// The Scanner tab: the DFA, the token table, and the tokens of the sample.
#pragma once

namespace viable::ui {

class Workbench;

void install_scanner_feature(Workbench& workbench);

}  // namespace viable::ui
