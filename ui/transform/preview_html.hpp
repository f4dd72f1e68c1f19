// The parts of a preview, as HTML for a RichText. Safe on any thread.
#pragma once

#include <QString>

#include "core/transform/transform.hpp"
#include "ui/theme/theme.hpp"

namespace viable::ui {

QString diff_html(std::string_view before, std::string_view after, const Theme& colours);
QString listing_html(std::string_view text);
QString steps_html(const std::vector<TransformStep>& steps);
QString remarks_html(const Diagnostics& remarks, const Source& source);

}  // namespace viable::ui
