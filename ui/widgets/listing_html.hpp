// Lines of a grammar's text, as HTML for a RichText. Safe on any thread.
#pragma once

#include <QString>
#include <string_view>

#include "ui/theme/theme.hpp"

namespace viable::ui {

// Rich text is laid out on the window's thread, so a listing stops here.
inline constexpr std::size_t most_listed_lines = 1000;

QString code_line(std::string_view text, const QString& style = {});
// What to say after a listing that had `count` lines to show; empty if it showed them all.
QString lines_left_out(std::size_t count);

QString listing_html(std::string_view text);
QString diff_html(std::string_view before, std::string_view after, const Theme& colours);

}  // namespace viable::ui
