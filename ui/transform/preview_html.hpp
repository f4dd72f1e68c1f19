// The parts of a preview, as HTML for a RichText. Safe on any thread.
#pragma once

#include <QString>

#include "core/transform/transform.hpp"

namespace viable::ui {

QString steps_html(const std::vector<TransformStep>& steps);
QString remarks_html(const Diagnostics& remarks, const Source& source);

}  // namespace viable::ui
