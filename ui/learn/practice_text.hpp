// The prose beside and below a student's answers, as HTML.
#pragma once

#include <QString>

#include "core/teach/marker.hpp"

namespace viable::ui {

// What the student wrote in the parts that this one builds on.
QString reference_html(const teach::Marker& marker, const teach::Answers& answers, teach::Part part);
// The mark of one box, if it has one, and the hints taken for it.
QString feedback_html(const teach::Marker& marker, const teach::Answers& answers, const teach::Question& question,
                      const teach::Feedback* mark);

}  // namespace viable::ui
