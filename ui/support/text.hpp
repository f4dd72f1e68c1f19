// Between the core's strings and Qt's, so that a user's text is never taken for markup.
#pragma once

#include <QString>
#include <string_view>

namespace viable::ui {

inline QString to_qt(std::string_view text) {
    return QString::fromUtf8(text.data(), static_cast<qsizetype>(text.size()));
}

inline QString html_text(std::string_view text) {
    return to_qt(text).toHtmlEscaped();
}

// Qt guesses whether a tooltip is HTML, so plain text must be given as HTML.
inline QString tooltip_text(const QString& plain) {
    return "<p style='white-space:pre-wrap'>" + plain.toHtmlEscaped() + "</p>";
}

// One of the core's messages, to stand alone. It may start with a path, whose letters must stay as they are.
inline QString as_sentence(QString message) {
    if (message.startsWith("cannot ")) message[0] = 'C';
    return message.endsWith('.') ? message : message + '.';
}

// For buttons, tabs and menus, where "&" marks a mnemonic.
inline QString caption_text(QString plain) {
    return plain.replace('&', "&&");
}

}  // namespace viable::ui
