// Release 0.1 had one layout, of docks round the editor and the views. What its user changed there goes into Write.
#pragma once

#include "ui/shell/arrangement.hpp"

namespace viable::ui {

// From the settings "layout/docks" and "layout/editor", which stay as they are. Either may be empty or damaged.
void take_over_docks(Arrangement& write, const QByteArray& docks, const QByteArray& editor);

}  // namespace viable::ui
