// What a fix, or all of them, would do: as HTML for a RichText.
#pragma once

#include <QString>

#include "core/explain/fixes/fix_all.hpp"

namespace viable::ui {

QString fix_html(const Source& source, const Fix& fix);
// Without their diffs. Each is a link "fix:N". Null while they are being sought.
QString fix_list_html(const std::vector<Fix>* fixes);
QString all_fixes_html(const Analysis& before, const AllFixes& fixes);

}  // namespace viable::ui
