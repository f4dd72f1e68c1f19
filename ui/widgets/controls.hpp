// Small parts that panels are made of. `id` is the object name, and `name` is what a screen reader says.
#pragma once

#include <QString>
#include <initializer_list>

class QAction;
class QLabel;
class QLineEdit;
class QToolButton;
class QWidget;

namespace viable::ui {

template <class Widget>
Widget* named(Widget* widget, const QString& id, const QString& name) {
    widget->setObjectName(id);
    widget->setAccessibleName(name);
    return widget;
}

// Picks a [look="..."] rule of the style sheet in ui/theme/theme.cpp, such as "bar", "muted" or "failure".
void set_look(QWidget* widget, const char* look);

// Gives the action the icon. The button is named "ID-button", and its tooltip tells the shortcut.
QToolButton* action_button(QAction* action, const QString& icon_name);
// The same with a word on it, beside the icon if there is one.
QToolButton* word_button(QAction* action, const QString& word, const QString& icon_name = {});
QToolButton* icon_button(const QString& icon_name, const QString& id, const QString& name);
QLineEdit* filter_box(const QString& id, const QString& name);
// Never takes its text for markup.
QLabel* plain_label(const QString& text = {});

// A row above a view. A null widget is a gap that stretches.
QWidget* tool_row(std::initializer_list<QWidget*> widgets);
// The same, but what does not fit goes on another line. Widgets that can expand take the spare room.
QWidget* wrapping_row(std::initializer_list<QWidget*> widgets);
// A view over a strip of text, with a line between them that can be dragged.
QWidget* with_strip(QWidget* view, QWidget* strip, int lines = 5);
// A view, and to its right what it refers to, in that percentage of the width.
QWidget* with_margin(QWidget* view, QWidget* margin, int percent);
// Lays the widgets out from top to bottom, with no margins; `stretching`, or if that is null the last, takes the spare
// room.
void stack_widgets(QWidget* parent, std::initializer_list<QWidget*> widgets, QWidget* stretching);

}  // namespace viable::ui
