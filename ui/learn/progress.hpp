// Keeps a student's answers among the user's settings, for each grammar and method.
#pragma once

#include <QString>
#include <optional>

#include "core/teach/answers.hpp"

namespace viable::ui {

// Blank if none were kept.
teach::Answers kept_answers(const Grammar& grammar, Method method);
// Gives a sentence for the user if they could not be written.
std::optional<QString> keep_answers(const teach::Answers& answers);

}  // namespace viable::ui
