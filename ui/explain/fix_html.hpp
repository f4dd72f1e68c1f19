// What a fix, or all of them, would do: as HTML for a RichText.
#pragma once

#include <QString>

#include "core/explain/fixes/fix_all.hpp"

namespace viable::ui {

QString fix_html(const Source& source, const Fix& fix);
QString all_fixes_html(const Analysis& before, const AllFixes& fixes);

}  // namespace viable::ui
