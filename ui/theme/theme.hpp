// Colours and type. Ask for them when painting, and repaint on Workbench::theme_changed.
#pragma once

#include <QColor>
#include <QFont>

class QIcon;

namespace viable::ui {

struct Theme {
    bool dark = false;
    QColor window;   // bars and the space between panels
    QColor surface;  // the paper of editors, lists and pictures
    QColor border;
    QColor text;
    QColor muted;
    // Each is readable as text on `surface` and on its own wash, which is for backgrounds.
    QColor accent, accent_wash;
    QColor error, error_wash;
    QColor warning, warning_wash;
    QColor success, success_wash;
    QColor terminal;
    QColor nonterminal;
    QColor keyword;
};

const Theme& theme();
// For grammars, items and input.
QFont code_font();
// From resources/icons/NAME.svg, in the colour of text under whichever theme is current.
QIcon icon(const QString& name);

// What the size of all text is multiplied by.
double text_scale();

// Restyles the whole application.
void apply_theme(bool dark, double scale);

}  // namespace viable::ui
